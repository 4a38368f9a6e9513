package io.frtm.core.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row or message of a batch.
 *
 * @param variables the names of {@code values}; samples of one file share the list
 * @param values the measurements, with NaN for a missing one
 * @param end whether the batch ends here
 * @param batchStart when the batch began, if the sender says so
 * @param received the row or message as text, in case it is rejected later
 */
public record Sample(
    String batchId,
    SampleTime time,
    List<String> variables,
    double[] values,
    boolean end,
    @Nullable String recipe,
    @Nullable SampleTime batchStart,
    Origin origin,
    String received,
    Situation situation) {

  /** A sample that names neither unit nor stage. */
  public Sample(
      String batchId,
      SampleTime time,
      List<String> variables,
      double[] values,
      boolean end,
      @Nullable String recipe,
      @Nullable SampleTime batchStart,
      Origin origin,
      String received) {
    this(
        batchId,
        time,
        variables,
        values,
        end,
        recipe,
        batchStart,
        origin,
        received,
        Situation.UNKNOWN);
  }

  /** Whether this only ends its batch, and so gets no score. */
  public boolean isBareEnd() {
    return end && values.length == 0;
  }
}
