package io.frtm.input.plant;

import static io.frtm.input.plant.Plants.plant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.TagUse.Purpose;
import io.frtm.input.tag.TagFiles;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantFileTest {
  static final Path KEPT = Path.of(System.getProperty("frtm.root"), "testdata/plant/plant.yaml");

  private static final String START = "units: [R1, R2]\nvariables: {temp: '{unit}.T'}\n";

  @Test
  void theKeptFileMeansWhatItDid() {
    PlantFile plant = PlantFile.read(InputFiles.of(KEPT));

    assertThat(plant.units()).containsExactly("R1", "R2");
    assertThat(plant.variables()).containsExactly("pressure", "pump", "temp");
    assertThat(plant.tags().find("PT9"))
        .containsExactly(new TagUse("R2", Purpose.VARIABLE, "pressure"));
    assertThat(plant.tags().find("cellar/r1/temp"))
        .isEqualTo(plant.tags().find("R1.TT101.PV"))
        .hasSize(1);
    assertThat(plant.tags().find("R2.Mode"))
        .extracting(TagUse::purpose)
        .containsExactly(Purpose.ACTIVE, Purpose.HELD);
    assertThat(plant.tags().find("Gateway.Watchdog")).hasSize(2);
    assertThat(plant.vocabulary().isIdle("0")).isTrue();
    assertThat(plant.vocabulary().state("slow")).isEqualTo(0.5);
    assertThat(plant.sampling())
        .isEqualTo(
            new PlantFile.Sampling(
                Duration.ofSeconds(10), Map.of("temp", Duration.ofMinutes(5)), true));
    assertThat(plant.waitForEarlier()).hasSeconds(8);
    assertThat(plant.feeds())
        .containsExactly(
            new TagFeed(
                List.of("plant.tags", "plant.more"),
                TagFeed.FeedFormat.KEPWARE,
                null,
                Map.of(),
                List.of()),
            new TagFeed(
                List.of("plant.json"),
                TagFeed.FeedFormat.JSON,
                "{device}.{point}",
                Map.of(
                    "readings",
                    "data.items",
                    "value",
                    "reading",
                    "time",
                    "at",
                    "quality",
                    "status"),
                List.of("0")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          batchid: x                                   | 3 | unknown key 'batchid'
          batch_id: {unit}.ID                          | 3 | in quotes
          batch_id: {unit}                             | 3 | the units are 'R1', 'R2'
          batch_id: '{vessel}.ID'                      | 3 | only {unit} is filled in
          batch_id: {R1: A}                            | 3 | no tag for 'R2'
          batch_id: "PI\\Server\\ID"                   | 3 | single quotes
          stage: a~stage: b                            | 4 | already given on line 3
          stage:~  R1: a~  R3: b                       | 5 | names the unit 'R3'
          held: {values: [HELD]}                       | 3 | held needs tag
          idle: [a, b~stage: x                         | 3 | not valid YAML
          sample_every: 10                             | 3 | a number and a unit
          max_age:~  tmp: 1h                           | 4 | unknown key 'tmp'
          states: {AUTO: high}                         | 3 | must stand for a number
          unseen_start: maybe                          | 3 | score or skip
          kafka:~  topics: [a]~  format: kepserver     | 5 | telegraf-json
          kafka:~  topics: [a/b]~  format: umh         | 4 | Kafka topic
          kafka:~  topics: [a]                         | 3 | kafka needs format
          kafka:~  topics: a~  format: umh~  good: [1] | 6 | does not apply
          """)
  void aMistakeIsNamedWithItsLine(String more, int line, String cause) {
    assertThatThrownBy(() -> plant(START + more.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("plant.yaml, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void scalarsStayAsTheyWereWrittenWhateverTheEditor() {
    String text = "units: [007, NO, 1e3]\r\nvariables:\r\n\u00a0 Füllstand: '{unit}.L'\r\n";
    for (String charset : List.of("UTF-8", "UTF-16", "windows-1252")) {
      byte[] bytes = text.getBytes(Charset.forName(charset));
      PlantFile plant = PlantFile.read(Plants.file("plant.yaml", bytes));
      assertThat(plant.units()).containsExactly("007", "NO", "1e3");
      assertThat(plant.variables()).containsExactly("Füllstand");
    }
  }

  @Test
  void tagsThatDifferOnlyInCaseStayApart() {
    PlantFile plant = plant("units: A\nvariables: {time: t, temperature: T, level: Lvl}");
    assertThat(plant.tags().find("T").get(0).variable()).isEqualTo("temperature");
    assertThat(plant.tags().find("t").get(0).variable()).isEqualTo("time");
    assertThat(plant.tags().find("LVL")).hasSize(1);
  }

  @Test
  void hostileFilesAreRefusedAtOnce() {
    StringBuilder laughs = new StringBuilder("idle: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      laughs.append("k%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    for (String text :
        List.of(
            laughs.toString(),
            "units: " + "[".repeat(100_000),
            "units: &a [*a]\nvariables: {a: b}",
            "units: !!javax.script.ScriptEngineManager [x]",
            "# padding\n".repeat(200_000),
            "")) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      assertThatThrownBy(() -> PlantFile.read(Plants.file("plant.yaml", bytes)))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("plant.yaml");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %s.%s                | R1 R2       | BatchID
          Site/Area 2/%s/%s.PV | FV-1 FV-2 X | Batch No
          %2$s_%1$s            | 101 102     | LotNumber
          Plant.%s.%s          | Mixer       | batch_id
          """)
  void aProposalIsAPlantFileThatFitsItsTags(String form, String units, String id) {
    StringBuilder tags = new StringBuilder("time,tag,value\n");
    for (String unit : units.split(" ", -1)) {
      Map.of(
              id, "B7", "Phase", "heat", "Temp", "20.5", "Pump", "ON", "State", "HELD", "Note",
              "it's")
          .forEach(
              (tag, value) -> tags.append("1," + form.formatted(unit, tag) + "," + value + "\n"));
    }
    TagFiles files =
        TagFiles.survey(List.of(Plants.file("t.csv", tags.toString())), ReadOptions.defaults());

    PlantFile plant = plant(String.join("\n", PlantProposal.of(files.tags())));

    assertThat(plant.units()).containsExactly(units.split(" ", -1));
    assertThat(plant.variables()).containsExactly("Pump", "Temp");
    String last = plant.units().get(plant.units().size() - 1);
    Map.of(id, Purpose.BATCH_ID, "Phase", Purpose.STAGE, "State", Purpose.HELD)
        .forEach(
            (tag, purpose) ->
                assertThat(plant.tags().find(form.formatted(last, tag)))
                    .containsExactly(new TagUse(last, purpose, "")));
  }
}
