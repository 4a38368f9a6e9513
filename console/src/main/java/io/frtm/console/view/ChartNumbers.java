package io.frtm.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.numeric.Robust;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers in as few characters as a chart can tell apart. series.js reads them back. */
public final class ChartNumbers {
  private static final MathContext SIGNIFICANT = new MathContext(4, RoundingMode.DOWN);
  private static final double CURVE_LEVELS = 500;
  private static final double TIME_LEVELS = 1e5;
  private static final double TAIL = 0.05;

  /** Whole numbers up to this are exact in JavaScript, and so are their differences. */
  private static final double MOST_STEPS = 1e15;

  private static final int SMALLEST_EXPONENT = -300;

  private ChartNumbers() {}

  /** One figure; null if it does not exist. */
  public static @Nullable Double figure(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** For statistics, which span many powers of ten. Cut, so that 0.99996 is never shown as 1. */
  public static ArrayNode significant(double[] values) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode(values.length);
    for (double value : values) {
      array.add(
          Double.isFinite(value)
              ? BigDecimal.valueOf(value).round(SIGNIFICANT).stripTrailingZeros()
              : null);
    }
    return array;
  }

  public static JsonNode curve(double[] values) {
    return steps(values, CURVE_LEVELS);
  }

  public static JsonNode times(double[] values) {
    return steps(values, TIME_LEVELS);
  }

  /**
   * Differences between neighbours, in steps of 10^e. The step follows the bulk of the values, so
   * that neither a spike nor a large offset costs the rest their detail.
   */
  private static JsonNode steps(double[] values, double levels) {
    int exponent =
        exponent(Arrays.stream(values).filter(Double::isFinite).sorted().toArray(), levels);
    double step = Math.pow(10, exponent);
    ObjectNode packed = JsonNodeFactory.instance.objectNode().put("e", exponent);
    ArrayNode differences = packed.putArray("d");
    long previous = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        long current = Math.round(value / step);
        differences.add(current - previous);
        previous = current;
      } else {
        differences.addNull();
      }
    }
    return packed;
  }

  private static int exponent(double[] sorted, double levels) {
    double largest = Arrays.stream(sorted).map(Math::abs).max().orElse(0);
    if (largest == 0) {
      return 0;
    }
    double bulk = Robust.quantile(sorted, 1 - TAIL) - Robust.quantile(sorted, TAIL);
    // A flat curve has no spread to go by, and is shown to six digits.
    double step = bulk > 0 ? Math.min(bulk, largest) / levels : largest * 1e-5;
    double finest = Math.ceil(Math.log10(largest / MOST_STEPS));
    int exponent =
        (int) Math.max(SMALLEST_EXPONENT, Math.max(finest, Math.floor(Math.log10(step))));
    while (allMultiples(sorted, exponent + 1)) {
      exponent++;
    }
    return exponent;
  }

  private static boolean allMultiples(double[] values, int exponent) {
    double step = Math.pow(10, exponent);
    return Arrays.stream(values).allMatch(value -> Math.rint(value / step) * step == value);
  }
}
