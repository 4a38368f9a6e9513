package io.frtm.input.plant;

import io.frtm.core.data.SampleTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which batches run on one unit. It is asked at each instant, in order of time. */
interface BatchMarks {
  /**
   * A batch as its plant marks it.
   *
   * @param startSeen false if it may have begun before the first reading
   * @param joinedAfterSeconds a first sample this long after {@code start} is one of mid-run
   */
  record Mark(
      String id,
      SampleTime start,
      boolean startSeen,
      double joinedAfterSeconds,
      @Nullable String recipe) {}

  /** A batch goes on for as long as the answer holds a mark equal to its own. */
  List<Mark> at(SampleTime instant);

  /** Whether the batch is known to have ended, though no reading has come since. */
  default boolean hasEnded(Mark mark, SampleTime lastReading) {
    return false;
  }
}
