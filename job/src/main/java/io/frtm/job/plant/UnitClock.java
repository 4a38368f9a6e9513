package io.frtm.job.plant;

import java.time.Duration;

/**
 * Tells a reading that is dated in the future by mistake. Believed, it would make all that its unit
 * sends until then late. Times in the future are not wrong as such: a simulation has them.
 *
 * @param newest the latest time of any reading that was believed
 * @param inStepSince the first Kafka timestamp that agreed with its reading's time; 0 if none has
 * @param inStepUntil the last such timestamp
 */
record UnitClock(long newest, long inStepSince, long inStepUntil) {
  static final UnitClock UNKNOWN = new UnitClock(0, 0, 0);

  private static final long STEP_MILLIS = Duration.ofMinutes(1).toMillis();
  private static final long LEAP_MILLIS = Duration.ofMinutes(15).toMillis();
  private static final long TRUST_MILLIS = Duration.ofHours(1).toMillis();
  private static final long GROSS_MILLIS = Duration.ofDays(180).toMillis();

  static UnitClock of(long[] fields) {
    return new UnitClock(fields[0], fields[1], fields[2]);
  }

  long[] fields() {
    return new long[] {newest, inStepSince, inStepUntil};
  }

  boolean doubts(long timeMillis, long stampMillis) {
    boolean realTime =
        inStepUntil - inStepSince >= STEP_MILLIS && stampMillis - inStepUntil < TRUST_MILLIS;
    long leap = timeMillis - Math.max(newest, stampMillis);
    return newest > 0 && leap > (realTime ? LEAP_MILLIS : GROSS_MILLIS);
  }

  UnitClock after(long timeMillis, long stampMillis) {
    boolean inStep = Math.abs(timeMillis - stampMillis) < STEP_MILLIS;
    return new UnitClock(
        Math.max(newest, timeMillis),
        inStep && inStepSince == 0 ? stampMillis : inStepSince,
        inStep ? Math.max(inStepUntil, stampMillis) : inStepUntil);
  }
}
