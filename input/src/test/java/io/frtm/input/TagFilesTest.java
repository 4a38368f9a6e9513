package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.input.options.ReadOptions;
import io.frtm.input.tag.TagFiles;
import io.frtm.input.tag.TagReading;
import io.frtm.input.tag.TagSummary;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TagFilesTest {
  @Test
  void longAndWideTablesGiveTheSameReadings() {
    String tall =
        "time;tag;value;quality\n0;batch;B1;Good\n0;x;1,5;Good\n1;batch;;Good\n1;x;0;Bad\n1;y;3;Good\n";
    String wide = "time;batch;x;x quality;y\n0;B1;1,5;Good;\n1;;0;Bad;3\n";
    for (String text : List.of(tall, wide)) {
      TagFiles files = survey(text, DEFAULTS);
      assertThat(read(files, List.of("batch", "x")::contains))
          .map(r -> r.time() + " " + r.tag() + " " + r.value() + " " + r.text() + " " + r.good())
          .containsExactly(
              "0 batch NaN B1 true", "0 x 1.5 1,5 true", "1 batch NaN  true", "1 x NaN 0 false");
      assertThat(files.tags()).contains(new TagSummary("batch", 0, 1, List.of("B1")));
    }
  }

  @Test
  void aDoubtfulDecimalMarkMattersOnlyForATagThatIsRead() {
    TagFiles files = survey("time;x;y\n0;1;1.234\n", DEFAULTS);
    assertThat(read(files, "x"::equals)).hasSize(1);
    assertThatThrownBy(() -> read(files, "y"::equals)).hasMessageContaining("--decimal");
  }

  @Test
  void theOrderOfRowsSettlesARepeatedHour() {
    ZoneId zone = ZoneId.of("Europe/Berlin");
    for (int direction : new int[] {1, -1}) {
      IntFunction<Instant> time =
          i -> Instant.parse("2026-10-25T01:00:00Z").plusSeconds(600L * direction * (i % 30 - 15));
      String text =
          table(
              "time,tag,value",
              60,
              i -> time.apply(i).atZone(zone).toLocalDateTime() + ",t" + i / 30 + ",1");
      assertThat(read(survey(text, DEFAULTS.withZone(zone)), tag -> true))
          .map(reading -> reading.time().instant())
          .isEqualTo(IntStream.range(0, 60).mapToObj(time).toList());
    }
  }

  private static TagFiles survey(String text, ReadOptions options) {
    return TagFiles.survey(List.of(Reading.file("in.csv", text)), options);
  }

  private static List<TagReading> read(TagFiles files, Predicate<String> wanted) {
    List<TagReading> readings = new ArrayList<>();
    files.read(0, wanted, readings::add, rejection -> {});
    return readings;
  }
}
