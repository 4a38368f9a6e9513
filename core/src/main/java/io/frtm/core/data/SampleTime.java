package io.frtm.core.data;

import java.io.Serializable;
import java.time.Instant;

/**
 * A sample's time, kept in the form it was given so that it can be written back unchanged.
 *
 * @param bits the whole number, the bits of the decimal number, or nanoseconds since 1970
 */
public record SampleTime(Kind kind, long bits) implements Serializable {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  // A clock that is reset falls back to 1970 or 1980, and NTP's runs over in 2036.
  private static final double RESET_BEFORE = Instant.parse("1981-01-01T00:00:00Z").getEpochSecond();
  private static final double OVERFLOW_FROM =
      Instant.parse("2036-01-01T00:00:00Z").getEpochSecond();
  private static final double FAR_AHEAD_SECONDS = 180 * 86_400.0;

  /** The form in which a time was given. */
  public enum Kind {
    WHOLE,
    DECIMAL,
    TIMESTAMP
  }

  public static SampleTime ofWhole(long number) {
    return new SampleTime(Kind.WHOLE, number);
  }

  /** A plain number. Whole values take the whole form, so that 4 and 4.0 are equal. */
  public static SampleTime ofNumber(double number) {
    if (number == Math.rint(number) && Math.abs(number) < 0x1p62) {
      return ofWhole((long) number);
    }
    return new SampleTime(Kind.DECIMAL, Double.doubleToLongBits(number));
  }

  /** A timestamp; throws {@link ArithmeticException} outside the years 1678 to 2261. */
  public static SampleTime ofInstant(Instant instant) {
    long whole = Math.multiplyExact(instant.getEpochSecond(), NANOS_PER_SECOND);
    return new SampleTime(Kind.TIMESTAMP, Math.addExact(whole, instant.getNano()));
  }

  public boolean isTimestamp() {
    return kind == Kind.TIMESTAMP;
  }

  /** Whether this is the timestamp of a device whose clock has been reset or has run over. */
  public boolean isOfLostClock(long nowMillis) {
    double latest = Math.max(OVERFLOW_FROM, nowMillis / 1e3 + FAR_AHEAD_SECONDS);
    return isTimestamp() && (number() < RESET_BEFORE || number() >= latest);
  }

  public Instant instant() {
    return Instant.ofEpochSecond(0, bits);
  }

  /** The number as given, or seconds since 1970 for a timestamp. */
  public double number() {
    return switch (kind) {
      case WHOLE -> (double) bits;
      case DECIMAL -> Double.longBitsToDouble(bits);
      case TIMESTAMP -> (double) bits / NANOS_PER_SECOND;
    };
  }

  /** Seconds in one unit of this time, given the seconds in one unit of a plain number. */
  public double unitSeconds(double numberUnitSeconds) {
    return isTimestamp() ? 1 : numberUnitSeconds;
  }

  /** Time since {@code start} in this time's own unit, which is seconds for a timestamp. */
  public double since(SampleTime start, double numberUnitSeconds) {
    if (kind == start.kind && kind != Kind.DECIMAL) {
      // Subtracting before rounding keeps nanosecond epochs exact.
      boolean sameSign = (bits ^ start.bits) >= 0;
      double ticks = sameSign ? (double) (bits - start.bits) : (double) bits - (double) start.bits;
      return isTimestamp() ? ticks / NANOS_PER_SECOND : ticks;
    }
    return number()
        - start.number() * (start.unitSeconds(numberUnitSeconds) / unitSeconds(numberUnitSeconds));
  }

  /** Seconds since {@code start}; negative if this time is the earlier one. */
  public double secondsSince(SampleTime start, double numberUnitSeconds) {
    return since(start, numberUnitSeconds) * unitSeconds(numberUnitSeconds);
  }

  @Override
  public String toString() {
    return switch (kind) {
      case WHOLE -> Long.toString(bits);
      case DECIMAL -> Double.toString(number());
      case TIMESTAMP -> instant().toString();
    };
  }
}
