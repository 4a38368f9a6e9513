package io.frtm.job.scoring;

import io.frtm.core.model.Model;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the job treats batches, beyond what their model says.
 *
 * @param timeUnitSeconds seconds in one unit of a time that is a plain number; null for the model's
 * @param silentAfter null for a time that suits the batch's sampling
 * @param closeAfter null for a time that suits the batch's sampling and its model
 * @param forgetAfter how long an ended batch's id stays taken
 */
public record Policy(
    Input input,
    @Nullable Double timeUnitSeconds,
    ModelChange onModelChange,
    @Nullable Duration silentAfter,
    @Nullable Duration closeAfter,
    Duration forgetAfter)
    implements Serializable {
  private static final double LEAST_SILENCE_SECONDS = 600;
  private static final int GAPS_TO_SILENCE = 3;
  private static final int SILENCES_TO_CLOSE = 6;

  /** Until a batch shows its own pace of sampling, a typical one is taken to have this many. */
  private static final int ASSUMED_SAMPLES = 30;

  /** Keeps a deadline far from overflow, whatever times a batch states. */
  private static final double LONGEST_SECONDS = 365 * 86_400.0;

  /** Where the samples come from. */
  public enum Input {
    /** Files, in which a batch ends with its last row. */
    FINISHED_FILES,
    /** Files whose batches go on unless a row ends them. */
    RUNNING_FILES,
    /** A stream without an end, whose times nothing has checked yet. */
    LIVE
  }

  /** What becomes of running batches when the job is restored with other models. */
  public enum ModelChange {
    FINISH,
    REPLAY
  }

  public static Policy forFiles(boolean stillRunning, @Nullable Double timeUnitSeconds) {
    return new Policy(
        stillRunning ? Input.RUNNING_FILES : Input.FINISHED_FILES,
        timeUnitSeconds,
        ModelChange.FINISH,
        null,
        null,
        Duration.ZERO);
  }

  double unitSeconds(Model model) {
    return timeUnitSeconds == null ? model.timeUnitSeconds() : timeUnitSeconds;
  }

  long silentMillis(RunningBatch batch, Model model) {
    if (silentAfter != null) {
      return silentAfter.toMillis();
    }
    double gap = usualGapSeconds(batch, model);
    long millis = millis(Math.max(LEAST_SILENCE_SECONDS, GAPS_TO_SILENCE * gap));
    return closeAfter == null ? millis : Math.min(millis, closeAfter.toMillis());
  }

  static double usualGapSeconds(RunningBatch batch, Model model) {
    return batch.longestGapSeconds > 0
        ? batch.longestGapSeconds
        : model.typicalSeconds() / ASSUMED_SAMPLES;
  }

  long closeMillis(RunningBatch batch, Model model) {
    if (closeAfter != null) {
      return closeAfter.toMillis();
    }
    return Math.max(
        SILENCES_TO_CLOSE * silentMillis(batch, model),
        millis(Math.max(LEAST_SILENCE_SECONDS, model.typicalSeconds())));
  }

  private static long millis(double seconds) {
    return (long) (1000 * Math.min(seconds, LONGEST_SECONDS));
  }
}
