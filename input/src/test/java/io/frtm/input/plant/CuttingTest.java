package io.frtm.input.plant;

import static io.frtm.input.plant.Plants.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.ClockUse;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Tag files, read as every command reads them. */
class CuttingTest {
  private static final String VARIABLES =
      "units: [R1, R2]\nvariables: {a: '{unit}.a', b: '{unit}.b'}\n";
  private static final String BY_ID = VARIABLES + "batch_id: '{unit}.id'\nidle: [0]\n";

  private ReadPlan plan;
  private final List<Rejection> rejections = new ArrayList<>();

  @Test
  void aBatchRunsFromItsIdUpToButNotIncludingItsGoing() {
    assertThat(
            lines(
                BY_ID,
                "0,R1.id,NONE 0,R1.a,1 10,R1.a,2 10,R1.b,7 10,R1.id,B1 20,R1.a,3 30,R1.a,4"
                    + " 30,R1.id,B2 30,R1.id, 40,R1.a,5 50,R1.a,6 50,R1.id,0.0 60,R1.a,7 60,other,1"))
        .containsExactly(
            "B1 10 [2.0, 7.0]",
            "B1 20 [3.0, 7.0]",
            "B1 20 end",
            "B2 30 [4.0, 7.0]",
            "B2 40 [5.0, 7.0]",
            "B2 40 end");
    assertThat(plan.notes()).anyMatch(note -> note.contains("not read: 'other'"));
  }

  @Test
  void aStoredValueIsCarriedInUntilItGoesBadOrGrowsOld() {
    String tags =
        "0,R1.b,ON 0,R1.id,0 900,R1.id,7.0 900,R1.a,1 910,R1.a,Bad 920,R1.b,closed 930,R1.a,2";
    assertThat(lines(BY_ID, tags))
        .containsExactly(
            "7 900 [1.0, 1.0]", "7 910 [NaN, 1.0]", "7 920 [NaN, 0.0]", "7 930 [2.0, 0.0]");
    assertThat(lines(BY_ID + "max_age: {b: 10s}", tags))
        .containsExactly(
            "7 900 [1.0, NaN]", "7 910 [NaN, NaN]", "7 920 [NaN, 0.0]", "7 930 [2.0, 0.0]");
  }

  @Test
  void aBadIdEndsNothingAndAnIdUsedAgainIsAnotherBatch() {
    String tags =
        """
        time,tag,value,quality
        0,R1.id,B1,Good
        0,R1.a,1,Good
        0,R1.b,1,Good
        1,R1.id,,Bad
        1,R1.a,9,Bad
        2,R1.id,I/O Timeout,Good
        2,R1.a,3,Good
        3,R1.id,,Good
        4,R1.id,B1,Good
        4,R1.a,4,Good
        """;
    assertThat(read(options(BY_ID), file("t.csv", tags)))
        .map(Plants::line)
        .containsExactly(
            "B1 0 [1.0, 1.0]",
            "B1 1 [NaN, 1.0]",
            "B1 2 [3.0, 1.0]",
            "B1 2 end",
            "B1#2 4 [4.0, 1.0]");
  }

  @Test
  void oneIdOnTwoUnitsIsTwoRunsAtOnceOrInTurn() {
    for (int later : new int[] {0, 100}) {
      StringBuilder tags = new StringBuilder("0,R1.id,B 0,R1.b,0 9,R1.id, ");
      tags.append("%d,R2.id,B %d,R2.id, ".formatted(later, later + 9));
      for (int t = 0; t < 9; t++) {
        tags.append("%d,R1.a,1 %d,R2.a,2 ".formatted(t, t + later));
      }
      List<Sample> samples = read(options(BY_ID), tall(tags.toString()));
      assertThat(rejections).isEmpty();
      assertThat(samples)
          .filteredOn(sample -> !sample.end())
          .hasSize(18)
          .allMatch(sample -> sample.situation().unit().equals("R" + (int) sample.values()[0]));
    }
  }

  @Test
  void samplesCarryStageRecipeAndHold() {
    String plant =
        BY_ID + "stage: '{unit}.p'\nrecipe: '{unit}.r'\nheld: {tag: '{unit}.s', values: [HELD]}";
    List<Sample> samples =
        read(
            options(plant),
            tall(
                "0,R1.r,ale 0,R1.b,0 1,R1.id,B 1,R1.p,10.0 1,R1.a,1 2,R1.s,Held 3,R1.a,1"
                    + " 4,R1.a,1 4,R1.s,RUNNING 4,R1.p,Shutdown"));
    assertThat(samples).extracting(Sample::recipe).containsOnly("ale");
    assertThat(plan.recipes()).containsExactly("ale");
    assertThat(samples)
        .extracting(Sample::situation)
        .containsExactly(
            new Situation("R1", "10", false),
            new Situation("R1", "10", true),
            new Situation("R1", "Shutdown", false));
  }

  @Test
  void aFlagMarksBatchesAndWaitsAMinuteForItsId() {
    String flag = VARIABLES + "active: '{unit}.on'\n";
    assertThat(lines(flag, "0,R1.on,0 0,R1.b,0 5,R1.on,true 5,R1.a,1 6,R1.on,FALSE 6,R1.a,2"))
        .containsExactly("R1-5 5 [1.0, 0.0]", "R1-5 5 end");
    assertThat(
            lines(
                flag + "batch_id: '{unit}.id'",
                "0,R1.b,0 0,R1.id,A 0,R1.on,1 0,R1.a,1 10,R1.on,0 10,R1.a,2"
                    + " 20,R1.on,1 20,R1.a,3 30,R1.id,B 30,R1.a,4 40,R1.on,0"
                    + " 50,R1.on,1 50,R1.a,5 110,R1.a,6"))
        .containsExactly(
            "A 0 [1.0, 0.0]", "A 0 end", "B 30 [4.0, 0.0]", "B 30 end", "B#2 110 [6.0, 0.0]");
  }

  @Test
  void aGridOrAHeartbeatSetsTheSamples() {
    String tags = "0,R1.id,B 1,R1.a,1 2,R1.b,2 9,R1.a,3 10,R1.b,4 11,R1.a,5 45,beat,1";
    assertThat(lines(BY_ID + "sample_every: 10s\nheartbeat: beat", tags))
        .containsExactly("B 10 [3.0, 4.0]", "B 20 [5.0, 4.0]", "B 50 [5.0, 4.0]");
  }

  @Test
  void aBatchThatBeganBeforeTheExportIsNotTakenToBeginWithIt() {
    String tags = "0,R1.id,A 5000,R1.a,1 5000,R1.b,1 5010,R1.id,B 9000,R1.a,2";
    assertThat(read(options(BY_ID), tall(tags)))
        .filteredOn(sample -> !sample.end())
        .extracting(Sample::batchStart)
        .containsExactly(SampleTime.ofWhole(0), null);
    assertThat(lines(BY_ID + "unseen_start: skip", tags)).containsExactly("B 9000 [2.0, 1.0]");
  }

  @Test
  void anEmptyCellIsAGapOnlyInAColumnThatIsUsuallyFilled() {
    String everyRow = "0,,1,5\n1,B,2,\n2,B,,\n3,B,4,6\n4,B,5,\n5,,6,\n6,,7,";
    String onChange = "0,NONE,1,5\n1,B,2,\n2,,Bad,\n3,,4,6\n4,,5,#N/A\n5,NONE,6,\n6,,7,";
    for (String rows : List.of(everyRow, onChange)) {
      // Row 2 of the first has nothing but its id, which makes no sample.
      assertThat(read(options(BY_ID), file("t.csv", "time,R1.id,R1.a,R1.b\n" + rows)))
          .map(Plants::line)
          .filteredOn(line -> !line.equals("B 2 [NaN, 5.0]"))
          .containsExactly("B 1 [2.0, 5.0]", "B 3 [4.0, 6.0]", "B 4 [5.0, 6.0]", "B 4 end");
    }
    String gap = "time,R1.id,R1.a,R1.b\n0,B,1,1\n1,B,2,2\n2,B,3,3\n3,B,,4\n4,B,5,5\n5,B,6,6";
    assertThat(read(options(BY_ID), file("t.csv", gap)))
        .map(Plants::line)
        .contains("B 3 [NaN, 4.0]");
  }

  @Test
  void aTableJoinsByUnitAndTime() {
    String table =
        """
        Batch ID;Vessel;Start Time;End Time;Recipe
        A;R1;1;2;ale
        A;R1;1;3;ale
        B;r2;0;;
        C;R2;2;4;
        D;R2;3;5;
        E;R9;0;9;
        F;R1;50;60;
        """;
    ReadOptions options = options(VARIABLES).withBatchesFile(file("batches.csv", table));
    StringBuilder tags = new StringBuilder("0,R1.b,0 0,R2.b,0 ");
    for (int t = 0; t < 6; t++) {
      tags.append("%1$d,R1.a,%1$d %1$d,R2.a,%1$d ".formatted(t));
    }
    List<Sample> samples = read(options, tall(tags.toString()));

    assertThat(samples)
        .filteredOn(sample -> !sample.end())
        .map(sample -> sample.batchId() + sample.time())
        .containsExactly("A1", "A2", "B0", "B1", "C2", "C3", "D3", "D4");
    assertThat(samples.get(0).recipe()).isEqualTo("ale");
    assertThat(String.join("\n", plan.notes()))
        .contains("'R9'", "'B' has no end", "'C and D'", "several rows for 'A'", "during 'F'");
  }

  @Test
  void aTableOfDatesFitsTagsWithEpochValuesOnceTheirUnitIsGiven() {
    ReadOptions options =
        options(VARIABLES)
            .withBatchesFile(
                file(
                    "batches.csv",
                    "batch_id,unit,start,end\nA,R1,2026-05-12T08:00:00Z,9999-12-31T23:59:59Z"));
    InputFile tags = tall("1778572799999,R1.b,1 1778572800000,R1.a,2");
    assertThatThrownBy(() -> read(options, tags)).hasMessageContainingAll("line 2", "--time-unit");
    assertThat(read(options.withTimeUnitSeconds(1e-3), tags))
        .map(Plants::line)
        .containsExactly("A 1778572800000 [2.0, 1.0]");
  }

  @Test
  void headersMayStateUnits() {
    String table = "Time [min],R1.id,R1.a [°C],R1.b\n0.5,B,1,2\n1.5,B,3,4\n";
    ReadOptions options = options(BY_ID + "sample_every: 1min").withClockUse(ClockUse.STATED_UNIT);
    assertThat(read(options, file("t.csv", table)))
        .map(Plants::line)
        .containsExactly("B 1 [1.0, 2.0]", "B 2 [3.0, 4.0]");
    assertThat(plan.timeUnitSeconds()).hasValue(60);
  }

  @Test
  void whatDoesNotFitIsRefusedByName() {
    assertRefused(VARIABLES, "0,R1.a,1", "--batches");
    assertRefused(BY_ID, "0,R1.Batch,B 0,R1.a,1 0,R1.b,1", "'R1.id'", "'R1.Batch'");
    assertRefused(BY_ID, "0,R1.id,B 0,R1.a,1", "no tag for b", "'R1.b'");
    assertRefused(
        BY_ID.replace("{unit}.", ""), "0,id,B 0,a,1 0,b,1", "several units", "--tag-column");
    assertRefused(BY_ID, "0,R1.id,0 0,R1.a,1 0,R1.b,1", "no variable is read while a batch runs");
    lines(BY_ID, "0,R1.id,B 0,R1.a,1 0,R1.b,AUTO");
    assertThat(plan.notes()).anyMatch(note -> note.contains("counts as a gap: 'AUTO'"));
  }

  /** The truth is worked out for each instant by a search through all rows. */
  @Test
  void rowsInAnyOrderAndAnyFilesGiveWhatASearchGives() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      TreeMap<Integer, String> ids = new TreeMap<>();
      TreeMap<Integer, Double> a = new TreeMap<>();
      TreeMap<Integer, Double> b = new TreeMap<>();
      ids.put(0, "B0");
      a.put(0, 0.5);
      b.put(0, 0.5);
      for (int t = 1; t < 300; t++) {
        if (random.nextInt(25) == 0) {
          ids.put(t, random.nextBoolean() ? "NONE" : "B" + t);
        }
        if (random.nextBoolean()) {
          a.put(t, random.nextInt(9) == 0 ? Double.NaN : random.nextDouble());
        }
        if (random.nextInt(10) == 0) {
          b.put(t, random.nextDouble());
        }
      }
      List<String> rows = new ArrayList<>();
      ids.forEach((t, id) -> rows.add(t + ",R2.id," + id));
      a.forEach((t, value) -> rows.add(t + ",R2.a," + value));
      b.forEach((t, value) -> rows.add(t + ",R2.b," + value));
      rows.addAll(List.copyOf(rows.subList(0, 40)));
      Collections.shuffle(rows, random);
      List<String> expected = new ArrayList<>();
      for (int t = 0; t < 300; t++) {
        String id = ids.floorEntry(t).getValue();
        if (!id.equals("NONE") && (a.containsKey(t) || b.containsKey(t))) {
          expected.add(
              id + " " + t + " " + List.of(a.floorEntry(t).getValue(), b.floorEntry(t).getValue()));
        }
      }

      List<Sample> samples =
          read(
              options(BY_ID),
              file("1.csv", "time,tag,value\n" + String.join("\n", rows.subList(0, 99))),
              file("2.csv", "time,tag,value\n" + String.join("\n", rows.subList(99, rows.size()))));

      assertThat(samples)
          .filteredOn(sample -> !sample.end())
          .map(Plants::line)
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void theSorterIsStableAcrossItsRunsOnDisk() {
    Random random = new Random(1);
    TagUse use = new TagUse("R1", TagUse.Purpose.STAGE, "");
    List<UnitReading> readings = new ArrayList<>();
    try (ReadingSorter sorter = new ReadingSorter(3_000)) {
      for (int i = 0; i < 20_000; i++) {
        SampleTime time = SampleTime.ofNumber(random.nextInt(500) / 2.0);
        String name = "€".repeat(i % 50 == 0 ? 256 : i % 3);
        readings.add(
            new UnitReading(use, time, i, name, i % 2 == 0, Origin.ofLine("f" + i % 2, i)));
        sorter.add(readings.get(i));
      }
      readings.sort(UnitReading.BY_TIME);
      for (UnitReading expected : readings) {
        assertThat(sorter.next()).isEqualTo(expected);
      }
      assertThat(sorter.next()).isNull();
    }
  }

  private void assertRefused(String plant, String rows, String... parts) {
    assertThatThrownBy(() -> lines(plant, rows))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  private static ReadOptions options(String plant) {
    return ReadOptions.defaults().withPlantFile(file("plant.yaml", plant));
  }

  private static InputFile tall(String rows) {
    return file(
        "tags.csv",
        Arrays.stream(rows.split(" ")).collect(Collectors.joining("\n", "time,tag,value\n", "\n")));
  }

  private List<String> lines(String plant, String rows) {
    return read(options(plant), tall(rows)).stream().map(Plants::line).toList();
  }

  private List<Sample> read(ReadOptions options, InputFile... files) {
    plan = ReadPlan.survey(List.of(files), options);
    return Batches.samples(plan, rejections::add).values().stream().flatMap(List::stream).toList();
  }
}
