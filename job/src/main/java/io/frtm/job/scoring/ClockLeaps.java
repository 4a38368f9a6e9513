package io.frtm.job.scoring;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.model.Model;
import io.frtm.input.options.Reasons;

/**
 * Tells a bad clock reading from a real pause, so that it costs one sample. Believed at once, a
 * sample dated tomorrow would make the rest of its batch late.
 */
final class ClockLeaps {
  private static final int GAPS_TO_A_LEAP = 10;
  private static final double LEAST_SHARE_OF_A_BATCH = 0.1;
  private static final double GROSS_SECONDS = 12 * 3600;

  /** What the sample after a doubted one shows. */
  enum Finding {
    /** The next sample says nothing about it. */
    OPEN,
    PAUSE,
    BAD_READING,
    /** The batch's first sample was the bad one. */
    BAD_START
  }

  private ClockLeaps() {}

  /** Whether a sample's time is so far from the last that it needs the next one's support. */
  static boolean isLeap(ArrivedSample next, RunningBatch batch, Model model) {
    if (next.sample().time().isTimestamp() != batch.lastTime().isTimestamp()) {
      return false;
    }
    double step = batch.secondsTo(next.sample());
    double limit =
        batch.samples == 0
            ? 2 * model.typicalSeconds()
            : Math.max(
                GAPS_TO_A_LEAP * Policy.usualGapSeconds(batch, model),
                LEAST_SHARE_OF_A_BATCH * model.typicalSeconds());
    if (step < 0) {
      return restsOnOneSample(batch) && -step > limit;
    }
    double waited = (next.arrival() - batch.arrivedAt) / 1e3;
    return step > limit && step > 2 * waited;
  }

  /** Whether a leap is not to be believed when no sample follows it. */
  static boolean isGross(Sample sample, RunningBatch batch, Model model) {
    double length = Math.max(model.typicalSeconds(), batch.elapsed() * batch.unitSeconds());
    return batch.secondsTo(sample) > Math.max(GROSS_SECONDS, 2 * length);
  }

  static Finding judge(Sample doubted, Sample next, RunningBatch batch, Model model) {
    double leap = batch.secondsTo(doubted);
    double step = batch.secondsTo(next);
    if (next.time().isTimestamp() != doubted.time().isTimestamp()
        || (leap > 0 && step < 0 && !next.isBareEnd())) {
      return Finding.OPEN;
    }
    if (Math.abs(step) < Math.abs(step - leap) && !(leap > 0 && step > leap)) {
      return Finding.BAD_READING;
    }
    boolean alone =
        restsOnOneSample(batch)
            && step != leap
            && Math.abs(leap) > GAPS_TO_A_LEAP * Math.abs(step - leap);
    if (leap < 0) {
      return alone ? Finding.BAD_START : Finding.BAD_READING;
    }
    return alone && leap > 2 * model.typicalSeconds() ? Finding.BAD_START : Finding.PAUSE;
  }

  static Rejection rejection(Sample doubted, RunningBatch batch) {
    return batch.secondsTo(doubted) < 0
        ? Admission.late(doubted, batch)
        : Rejection.of(
            doubted,
            Reasons.IMPOSSIBLE_TIME,
            "the time leaps from %s to %s, and the batch does not follow it"
                .formatted(batch.lastTime(), doubted.time()));
  }

  private static boolean restsOnOneSample(RunningBatch batch) {
    return batch.samples == 1 && batch.start.equals(batch.lastTime());
  }
}
