package io.frtm.console.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartNumbersTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 0", "1e9, 0.01, 0", "-5, 1e-6, 0", "0, 1e-12, 0", "3, 1, 1e9", "0, 1e200, 0"})
  void keepsTheDetailOfACurveWhateverItsOffsetScaleOrSpike(
      double offset, double scale, double spike) {
    double[] values = new Random(1).doubles(300).map(value -> offset + scale * value).toArray();
    values[7] = Double.NaN;
    values[100] += spike;

    double[] read = unpack(ChartNumbers.curve(values));

    assertThat(read[7]).isNaN();
    for (int i = 8; i < values.length; i++) {
      assertThat(read[i]).isCloseTo(values[i], within(scale / 900));
    }
  }

  @Test
  void spendsNoDigitsOnEvenTimesOrFlatCurves() {
    assertThat(ChartNumbers.times(new double[] {0, 120, 240}))
        .hasToString("{\"e\":1,\"d\":[0,12,12]}");
    assertThat(ChartNumbers.curve(new double[] {0, 0})).hasToString("{\"e\":0,\"d\":[0,0]}");
    assertThat(unpack(ChartNumbers.curve(new double[] {298.15, 298.15})))
        .containsExactly(new double[] {298.15, 298.15}, within(1e-9));
  }

  @Test
  void survivesTheEndsOfTheNumberLine() {
    double[] values = {
      -Double.MAX_VALUE / 2, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY
    };

    assertThat(unpack(ChartNumbers.curve(values))[0]).isCloseTo(values[0], withinPercentage(1));
    assertThat(unpack(ChartNumbers.curve(new double[] {Double.MIN_VALUE}))).containsExactly(0);
  }

  private static double[] unpack(JsonNode packed) {
    double[] values = new double[packed.get("d").size()];
    long steps = 0;
    for (int i = 0; i < values.length; i++) {
      JsonNode difference = packed.get("d").get(i);
      steps += difference.asLong();
      values[i] =
          difference.isNull() ? Double.NaN : Double.parseDouble(steps + "e" + packed.get("e"));
    }
    return values;
  }
}
