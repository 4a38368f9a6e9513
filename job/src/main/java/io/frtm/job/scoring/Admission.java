package io.frtm.job.scoring;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Reasons;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether a sample may reach its batch. Each check gives a rejection, or null. */
final class Admission {
  static final String LATE = "late";
  static final String UNKNOWN_RECIPE = "unknown_recipe";
  static final String RECIPE_CHANGED = "recipe_changed";
  static final String SCORING_FAILED = "scoring_failed";

  private static final double IMPOSSIBLE_PAUSE_SECONDS = 180 * 86_400.0;

  private Admission() {}

  /** For a live sample, which cannot be judged by the rest of its batch as a file's row can. */
  static @Nullable Rejection checkDate(Sample sample, long nowMillis) {
    if (sample.time().isOfLostClock(nowMillis)) {
      return impossible(sample, "the time " + sample.time());
    }
    SampleTime start = sample.batchStart();
    return start != null && start.isOfLostClock(nowMillis)
        ? impossible(sample, "batch_start " + start)
        : null;
  }

  static Rejection unknownRecipe(Sample sample, Set<String> known) {
    String recipe = sample.recipe();
    return Rejection.of(
        sample,
        UNKNOWN_RECIPE,
        (recipe == null ? "no recipe is given" : "there is no model for " + Texts.quote(recipe))
            + "; the models are for "
            + Texts.list(known));
  }

  static Rejection withoutUnit(Sample sample) {
    return Rejection.of(
        sample, Reasons.BAD_BATCH_ID, "the id is running on several units, and this names none");
  }

  static Rejection late(Sample sample, RunningBatch batch) {
    return Rejection.of(sample, LATE, "the batch has already reached " + batch.lastTime());
  }

  static @Nullable Rejection checkRepeat(Sample sample, Sample before) {
    return sample.time().equals(before.time()) && contentHash(sample) == contentHash(before)
        ? duplicate(sample)
        : null;
  }

  static @Nullable Rejection checkFirst(Sample sample, RunningBatch batch) {
    double seconds = sample.time().secondsSince(batch.start, batch.numberUnitSeconds);
    if (seconds < 0) {
      return Rejection.of(
          sample, Reasons.BAD_TIME, "the time is before batch_start, " + batch.start);
    }
    return Double.isFinite(seconds)
        ? null
        : Rejection.of(sample, Reasons.BAD_TIME, "the time is too far from the batch's start");
  }

  static @Nullable Rejection checkNext(Sample sample, RunningBatch batch, boolean byRecipe) {
    SampleTime time = sample.time();
    if (byRecipe
        && sample.recipe() != null
        && batch.recipe != null
        && !sample.recipe().equals(batch.recipe)) {
      return Rejection.of(
          sample, RECIPE_CHANGED, "the batch began with the recipe " + Texts.quote(batch.recipe));
    }
    if (time.isTimestamp() != batch.lastTime().isTimestamp()) {
      return Rejection.of(sample, Reasons.BAD_TIME, "the batch mixes numbers and timestamps");
    }
    double step = time.secondsSince(batch.lastTime(), batch.numberUnitSeconds);
    if (time.isTimestamp() && Math.abs(step) > IMPOSSIBLE_PAUSE_SECONDS) {
      return Rejection.of(
          sample,
          Reasons.IMPOSSIBLE_TIME,
          "the time is more than 180 days from the batch's last, " + batch.lastTime());
    }
    if (step < 0) {
      // An end is believed whatever its time; otherwise the batch would stay open.
      return sample.isBareEnd() ? null : late(sample, batch);
    }
    if (step == 0 && !sample.isBareEnd() && contentHash(sample) == batch.lastContentHash) {
      return duplicate(sample);
    }
    return checkFirst(sample, batch);
  }

  /** Stands for all of a sample's values, used by the model or not, in any order. */
  static long contentHash(Sample sample) {
    long sum = sample.end() ? 1 : 0;
    double[] values = sample.values();
    for (int i = 0; i < values.length; i++) {
      sum += mix(mix(sample.variables().get(i).hashCode()) ^ Double.doubleToLongBits(values[i]));
    }
    return sum;
  }

  private static Rejection duplicate(Sample sample) {
    return Rejection.of(sample, Reasons.DUPLICATE, "identical to the sample before it");
  }

  /** The finalizer of SplitMix64. */
  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private static Rejection impossible(Sample sample, String what) {
    return Rejection.of(
        sample, Reasons.IMPOSSIBLE_TIME, what + " is that of a device that has lost its clock");
  }
}
