package io.frtm.input.plant.gateway;

import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.text.NumberText;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Reads a message's time. The unit of an epoch number follows from its size, since the years 1973
 * to 2261 give separate ranges in seconds, milliseconds, microseconds and nanoseconds.
 */
public final class GatewayTimes {
  private static final long LATEST_NANOS = 9_000_000_000_000_000_000L;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private final TimeParser dates;

  GatewayTimes(ReadOptions options) {
    dates = new TimeParser(TimeParser.Notation.DATE, options.dateOrder(), '.', options);
  }

  public static SampleTime ofMillis(long millis) {
    return ofNanos(Math.max(0, Math.min(millis, LATEST_NANOS / NANOS_PER_MILLI)) * NANOS_PER_MILLI);
  }

  /** A number outside the years 1970 to 2255 gives the nearer of these, which no plant has. */
  static SampleTime ofEpoch(long number) {
    long scale = nanosPerUnit((double) number);
    return ofNanos(Math.max(0, Math.min(number, LATEST_NANOS / scale)) * scale);
  }

  /** An epoch number or a date; null with the cause in {@link #problem}. */
  @Nullable SampleTime parse(String text) {
    if (NumberText.isWhole(text)) {
      return ofEpoch(Long.parseLong(text));
    }
    double number = NumberText.parse(text, '.');
    if (Double.isNaN(number)) {
      return dates.parse(text);
    }
    long scale = nanosPerUnit(number);
    return number <= 0 || number * (double) scale >= (double) LATEST_NANOS
        ? ofEpoch((long) number)
        : ofNanos(BigDecimal.valueOf(number).multiply(BigDecimal.valueOf(scale)).longValue());
  }

  Problem problem() {
    return dates.problem();
  }

  private static long nanosPerUnit(double number) {
    if (number < 1e11) {
      return 1_000_000_000;
    }
    if (number < 1e14) {
      return NANOS_PER_MILLI;
    }
    return number < 1e17 ? 1_000 : 1;
  }

  private static SampleTime ofNanos(long nanos) {
    return new SampleTime(SampleTime.Kind.TIMESTAMP, nanos);
  }
}
