package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.Limits;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final String HEADER = "batch_id,time,x\n";

  /** A file that never ends, so that only a limit can stop the reader. */
  private record Endless(String start, String repeated) implements InputFile {
    @Override
    public String name() {
      return "endless.csv";
    }

    @Override
    public InputStream open() {
      return new InputStream() {
        private long position = -start.length();

        @Override
        public int read() {
          long at = position++;
          return at < 0
              ? start.charAt((int) at + start.length())
              : repeated.charAt((int) (at % repeated.length()));
        }
      };
    }
  }

  private static String wide(int variables) {
    return IntStream.range(0, variables)
            .mapToObj(i -> ",v" + i)
            .collect(Collectors.joining("", "batch_id,time", "\nA,0"))
        + ",1".repeat(variables);
  }

  @Test
  void anOverlongLineOrIdIsRejectedAndLineNumbersStayRight() {
    Reading reading =
        Reading.of(
            HEADER
                + "A,0,1\r\nA,1,"
                + "9".repeat(3 * Limits.RECORD_BYTES)
                + "\r\n"
                + "B".repeat(Limits.NAME_LENGTH + 1)
                + ",0,1\r\n"
                + "B".repeat(Limits.NAME_LENGTH)
                + ",0,1\r\nA,2,1\r\n");
    assertThat(reading.rejected()).containsExactly("3 too_large", "4 too_large");
    assertThat(reading.rejections().get(0).received()).startsWith("A,1,999").hasSize(1024);
    assertThat(reading.samples().map(sample -> sample.origin().position()))
        .containsExactly(2L, 6L, 5L);
  }

  @Test
  void aLineThatNeverEndsIsRefused() {
    assertThatThrownBy(() -> Reading.of(DEFAULTS, new Endless(HEADER, "x")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 2", "limit of 1 MiB");
  }

  @Test
  void aBatchThatNeverEndsIsRefused() {
    assertThatThrownBy(() -> Reading.of(DEFAULTS, new Endless(HEADER, "A,0,1\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("batch 'A'", "limit of 5,000,000 rows");
  }

  @Test
  void tooManyRowsAtOneTimeAreRefused() {
    assertRefused(HEADER + "A,0,1\n".repeat(Limits.ROWS_PER_INSTANT + 1), "limit of 100,000 rows");
    assertRefused(
        HEADER + ("A,0,1" + " ".repeat(1_000_000) + "\n").repeat(17), "16 MiB at one time");
  }

  @Test
  void tooManyVariablesAreRefusedUnlessSomeAreChosen() {
    assertThat(Reading.of(wide(Limits.VARIABLES)).plan().variables()).hasSize(Limits.VARIABLES);
    assertRefused(wide(Limits.VARIABLES + 1), "limit", "--variables");
    assertThat(
            Reading.of(wide(Limits.VARIABLES + 1), DEFAULTS.withVariables(List.of("v7"))).lines())
        .containsExactly("A 0 [1.0]");
    assertRefused(wide(Limits.COLUMNS), "limit of 20,000 columns");
  }

  @Test
  void tooManyTagsOrRecipesAreRefused() {
    String rows =
        IntStream.rangeClosed(0, Limits.COLUMNS)
            .mapToObj(i -> "A," + i + ",n" + i + ",1\n")
            .collect(Collectors.joining());
    assertRefused("batch_id,time,tag,value\n" + rows, "limit of 20,000 different variables");
    assertRefused("batch_id,time,recipe,x\n" + rows, "limit of 10,000 different recipes");
  }
}
