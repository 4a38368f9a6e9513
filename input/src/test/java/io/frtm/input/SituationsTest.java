package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.assertRefused;
import static io.frtm.input.Reading.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Situation;
import io.frtm.input.message.MessageParser;
import io.frtm.input.message.MessageWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SituationsTest {
  private static final String WIDE =
      """
      batch_id,time,Vessel,Phase,held,x
      A,2026-03-01T00:00:00Z,R1, Heat up ,false,1
      A,2026-03-01T00:01:00Z,R1,,TRUE,2
      A,2026-03-01T00:02:00Z,R2,Shutdown,,3
      """;
  private static final List<Situation> STATED =
      List.of(
          new Situation("R1", "Heat up", false),
          new Situation("R1", null, true),
          new Situation("R2", "Shutdown", false));

  @Test
  void columnsReachSamplesAndWholeBatches() {
    Reading reading = Reading.of(WIDE);
    assertThat(situations(reading)).isEqualTo(STATED);
    assertThat(reading.notes()).contains("stage from 'Phase'").doesNotContain("set aside");
    List<BatchData> batches = Batches.read(reading.plan(), 1, rejection -> {});
    assertThat(batches).hasSize(1);
    assertThat(batches.get(0).situations()).isEqualTo(STATED);
    assertThat(batches.get(0).began()).isEqualTo(1_772_323_200.0);
  }

  @Test
  void elapsedTimesHaveNoBeginning() {
    ReadPlan plan = Reading.of("batch_id,time,x\nA,5,1\n").plan();
    assertThat(Batches.read(plan, 60, rejection -> {}).get(0).began()).isNaN();
  }

  @Test
  void messagesCarryThemBothWays() {
    String lines =
        Reading.of(WIDE)
            .samples()
            .map(sample -> new String(MessageWriter.toJson(sample), StandardCharsets.UTF_8))
            .collect(Collectors.joining("\n"));
    assertThat(situations(Reading.of(lines))).isEqualTo(STATED);
    assertThat(situations(Reading.of(lines, DEFAULTS.withStageColumn("none"))))
        .allMatch(situation -> situation.stage() == null && situation.unit() != null);
  }

  @Test
  void aFieldThatMeansSomethingElseCostsNoMessage() {
    List<Sample> samples = new ArrayList<>();
    for (String field : List.of("\"unit\":\"°C\"", "\"stage\":{\"a\":1}", "\"held\":[true]")) {
      new MessageParser(DEFAULTS)
          .parseText(
              "{\"batch_id\":\"A\",\"time\":1," + field + ",\"values\":{\"x\":1}}",
              Origin.ofLine("m", 1),
              samples::add,
              rejection -> {});
    }
    assertThat(samples).hasSize(3).allMatch(sample -> sample.situation().equals(Situation.UNKNOWN));
  }

  @Test
  void aLongTableMayHaveThemAsColumnsOrAsTagsStoredOnChange() {
    Reading reading =
        Reading.of(
            """
            batch_id,time,unit,tag,value
            A,0,R1,x,1
            A,0,R1,stage,heat
            A,1,R1,x,2
            A,1.5,R1,held,true
            A,2,R1,x,3
            A,3,R1,held,false
            A,3,R1,stage,cool
            A,3,R1,x,4
            """);
    assertThat(reading.plan().variables()).containsExactly("x");
    assertThat(situations(reading))
        .containsExactly(
            new Situation("R1", "heat", false),
            new Situation("R1", "heat", false),
            new Situation("R1", "heat", true),
            new Situation("R1", "cool", false));
  }

  @Test
  void aColumnThatOnlyHasTheNameIsReadAsAnyOther() {
    Reading counter = Reading.of(table("batch_id,time,step,x", 30, i -> "A," + i + "," + i + ",1"));
    assertThat(counter.plan().variables()).containsExactly("step", "x");
    assertThat(counter.notes()).contains("'step' holds numbers", "--stage-column");
    for (Reading reading :
        List.of(
            counter,
            Reading.of(table("batch_id,time,step,x", 30, i -> "A," + i + ",s" + i + ",1")),
            Reading.of(table("batch_id,time,step,x", 900, i -> "A," + i + ",s" + i / 3 + ",1")),
            Reading.of("batch_id,time,unit,x\nA,0,°C,1\n"),
            Reading.of("batch_id,time,held,x\nA,0,17.5,1\n"),
            Reading.of(
                "batch_id,time,tag,value,unit\nA,0,x,1,Brix\nA,0,y,1,NTU\nA,1,x,1,Brix\n"))) {
      assertThat(situations(reading)).containsOnly(Situation.UNKNOWN);
      assertThat(reading.notes()).contains("is not taken for the");
      assertThat(reading.rejections()).isEmpty();
    }
  }

  @Test
  void aCounterDoesNotHideTheColumnOfStages() {
    Reading reading = Reading.of("batch_id,time,phase,step,x\nA,0,1,fill,1\n");
    assertThat(situations(reading)).containsExactly(new Situation(null, "fill", false));
  }

  @Test
  void anOptionMayNameNumbersWhichAreThenNoVariable() {
    String text = "batch_id,time,code,line,x\nA,0,1.0,7,1\nA,1,2,7,1\n";
    Reading reading = Reading.of(text, DEFAULTS.withStageColumn("Code").withUnitColumn("line"));
    assertThat(reading.plan().variables()).containsExactly("x");
    assertThat(situations(reading))
        .containsExactly(new Situation("7", "1", false), new Situation("7", "2", false));
    assertRefused(text, DEFAULTS.withStageColumn("phase"), "--stage-column 'phase' is not among");
  }

  @Test
  void aNamedColumnWithHundredsOfValuesIsRefused() {
    assertRefused(
        table("batch_id,time,code,x", 300, i -> "A," + i + "," + i + ",1"),
        DEFAULTS.withStageColumn("code"),
        "--stage-column 'code' has more than 100 different values");
  }

  @Test
  void oneIdOnTwoUnitsAtOnceIsTwoRuns() {
    for (String header : List.of("batch_id,time,unit,x", "batch_id,time,unit,tag,value")) {
      String tag = header.contains("tag") ? ",x," : ",";
      Reading reading =
          Reading.of(table(header, 20, i -> "A," + i / 2 + ",R" + (2 - i % 2) + tag + i % 2));
      assertThat(reading.batches().keySet()).containsExactly("A");
      assertThat(reading.values()).hasSize(20).isSorted();
      assertThat(Batches.read(reading.plan(), 1, rejection -> {}))
          .extracting(BatchData::id)
          .containsExactly("A@R1", "A@R2");
      assertThat(reading.rejections()).isEmpty();
    }
  }

  @Test
  void aBatchThatMovesAndComesBackIsOneBatch() {
    Reading reading =
        Reading.of(table("batch_id,time,unit,x", 50, i -> "A," + i + ",R" + i / 10 % 2 + ",1"));
    assertThat(reading.batches().keySet()).containsExactly("A");
  }

  @Test
  void anEndOnOneUnitDoesNotEndTheRunOnAnother() {
    Reading reading =
        Reading.of(
            """
            {"batch_id":"A","time":0,"unit":"R1","values":{"x":1}}
            {"batch_id":"A","time":1,"unit":"R1","end":true}
            {"batch_id":"A","time":2,"unit":"R2","values":{"x":2}}
            """);
    assertThat(Batches.read(reading.plan(), 1, rejection -> {}))
        .extracting(BatchData::id)
        .containsExactly("A@R1", "A@R2");
  }

  private static List<Situation> situations(Reading reading) {
    return reading.samples().map(Sample::situation).toList();
  }
}
