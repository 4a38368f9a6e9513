package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.assertRefused;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.input.text.NumberText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  private static String column(char delimiter, String... cells) {
    StringBuilder text = new StringBuilder("batch_id,time,x\n".replace(',', delimiter));
    for (int row = 0; row < cells.length; row++) {
      text.append("A" + delimiter + row + delimiter + cells[row] + "\n");
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Bad Input",
        "I/O Timeout",
        "Shutdown",
        "Calc Failed",
        "No Data",
        "#N/A",
        "#DIV/0!",
        "NaN",
        "nan",
        "NULL",
        "-",
        "Infinity",
        "-inf"
      })
  void aKnownMarkerIsACountedGap(String marker) {
    Reading reading = Reading.of(column(',', marker, "1", marker, marker));
    assertThat(Arrays.toString(reading.values())).isEqualTo("[NaN, 1.0, NaN, NaN]");
    assertThat(reading.plan().gaps()).isEqualTo(Map.of("x", 3L));
    assertThat(reading.notes()).contains("3 in 'x'").doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Maintenance", "12f", "0x10", "1d", "<0.5", "1e999", "1.2.3", "12 bar"})
  void otherTextIsAGapWithAWarning(String text) {
    Reading reading = Reading.of(column(',', "1", text, "3"));
    assertThat(reading.values()[1]).isNaN();
    assertThat(reading.notes()).contains("warning", "'" + text + "' on line 3");
  }

  @Test
  void aDeclaredNumberIsAGapInAnySpelling() {
    String text = column(';', "-9999", "-9999,00", "-9,999E3", "0", "1,5", "OFF");
    assertThat(Reading.of(text).notes()).contains("--missing=-9999");
    Reading reading = Reading.of(text, DEFAULTS.withMissing(List.of("-9999", "off")));
    assertThat(Arrays.toString(reading.values()))
        .isEqualTo(Arrays.toString(new double[] {NaN, NaN, NaN, 0, 1.5, NaN}));
    assertThat(reading.notes()).contains("4 in 'x'").doesNotContain("warning");
  }

  @Test
  void aValueOfBadQualityIsAGap() {
    assertThat(
            Reading.of("batch_id,time,x,x Quality\nA,0,1,Good\nA,1,0,Bad_NotConnected\n").lines())
        .containsExactly("A 0 [1.0]", "A 1 [NaN]");
    assertThat(Reading.of("batch_id,time,tag,value,quality\nA,0,x,1,Good\nA,1,x,0,Bad\n").lines())
        .containsExactly("A 0 [1.0]", "A 1 [NaN]");
  }

  @Test
  void aVariableThatStaysMissingIsReported() {
    String text = "batch_id,time,x,y\nA,0,1,Bad Input\nA,1,2,Bad Input\n";
    assertThat(Reading.of(text).notes()).contains("set aside (no values): 'y'");
    Reading needed = Reading.of(text, DEFAULTS.withVariables(List.of("x", "y")));
    assertThat(needed.lines()).containsExactly("A 0 [1.0, NaN]", "A 1 [2.0, NaN]");
    assertThat(needed.notes()).contains("warning: missing in every row: 'y'");
  }

  @Test
  void aNeededVariableOfCodesIsRefused() {
    assertRefused(
        column(',', "A20", "A21"), DEFAULTS.withVariables(List.of("x")), "'A20' on line 2");
  }

  @Test
  void oneTellingNumberSettlesTheDecimalMark() {
    assertThat(Reading.of(column(';', "1.234", "1.234,5")).values()).containsExactly(1234, 1234.5);
    assertThat(Reading.of(column('\t', "1,234", "0,5")).values()).containsExactly(1.234, 0.5);
    assertThat(Reading.of(column(',', "\"1,234\"", "\"1,234.5\"")).values())
        .containsExactly(1234, 1234.5);
    assertThat(Reading.of(column(';', "1 234,5", "1'234", "\u22122")).values())
        .containsExactly(1234.5, 1234, -2);
    assertThat(Reading.of("batch_id\ttime\tx\ty\nA\t0\t1,234\t0,5\n").values())
        .containsExactly(1.234);
  }

  @Test
  void betweenSemicolonsACommaIsDecimalUnlessItMayContinueTheHundreds() {
    assertThat(Reading.of(column(';', "20,125", "21")).values()).containsExactly(20.125, 21);
    assertRefused(column(';', "999", "1,001"), "'1,001' on line 3", "--decimal");
  }

  @Test
  void aDoubtfulMarkIsAskedFor() {
    String text = column(';', "1.234", "2.345");
    assertRefused(text, "'1.234' on line 2", "--decimal");
    assertThat(Reading.of(text, DEFAULTS.withDecimalMark('.')).values())
        .containsExactly(1.234, 2.345);
    assertThat(Reading.of(text, DEFAULTS.withDecimalMark(',')).values())
        .containsExactly(1234, 2345);
    assertRefused(column(';', "1.5", "2,5"), "has both", "--decimal");
    assertRefused(
        column(';', "1.5", "2.5"), DEFAULTS.withDecimalMark(','), "does not fit --decimal");
  }

  @Test
  void numbersAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      BigDecimal number =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(30) - 5);
      String text = random.nextBoolean() ? number.toPlainString() : number.toString();
      assertThat(NumberText.parse(text, '.')).isEqualTo(Double.parseDouble(text));
      assertThat(NumberText.parse(text.replace('.', ','), ',')).isEqualTo(Double.parseDouble(text));
    }
  }
}
