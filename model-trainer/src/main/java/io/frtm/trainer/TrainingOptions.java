package io.frtm.trainer;

import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.trainer.outlook.QualityTable;
import java.util.Set;

/**
 * The user's choices for training.
 *
 * @param excluded ids of batches to leave out
 * @param excludedIfPresent more of them, from a list that may also cover other batches
 * @param keepOutliers whether batches that screening finds gross stay in
 * @param held variables that are stored on change
 * @param maxGapSeconds the longest gap to bridge; NaN to choose it from the data
 * @param last how many of the latest training batches to use
 */
public record TrainingOptions(
    Method method,
    Settings settings,
    long seed,
    Set<String> excluded,
    Set<String> excludedIfPresent,
    boolean keepOutliers,
    Set<String> held,
    double maxGapSeconds,
    int last,
    QualityTable qualities) {

  /** As {@code last}. */
  public static final int ALL = Integer.MAX_VALUE;

  public static TrainingOptions of(Method method, Settings settings, long seed) {
    return new TrainingOptions(
        method,
        settings,
        seed,
        Set.of(),
        Set.of(),
        false,
        Set.of(),
        Double.NaN,
        ALL,
        QualityTable.NONE);
  }

  public TrainingOptions withLast(int batches) {
    return new TrainingOptions(
        method,
        settings,
        seed,
        excluded,
        excludedIfPresent,
        keepOutliers,
        held,
        maxGapSeconds,
        batches,
        qualities);
  }

  public TrainingOptions withQualities(QualityTable results) {
    return new TrainingOptions(
        method,
        settings,
        seed,
        excluded,
        excludedIfPresent,
        keepOutliers,
        held,
        maxGapSeconds,
        last,
        results);
  }
}
