package io.frtm.core.data;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where an ended batch lies among the training batches.
 *
 * @param scores for each variable and for {@link Contribution#PACE}, a normal score from -3 to 3 in
 *     each fifth of the batch; NaN where it has none
 * @param allowance the mean score that is put down to chance, given how many batches of its unit
 *     the model has seen
 * @param blamed what led its first alarm, if that was an offset or the pace
 * @param alarmRate the share of good batches that are meant to alarm
 */
public record Shifts(
    Map<String, float[]> scores,
    double allowance,
    @Nullable Contribution blamed,
    double alarmRate) {
  public static final int PARTS = 5;
}
