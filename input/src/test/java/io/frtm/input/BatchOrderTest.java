package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.input.options.RejectionTally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchOrderTest {
  @Test
  void samplesAtOneTimeAreOrderedByValueAndExactRepeatsAreRejected() {
    Reading reading = Reading.of("batch_id,time,x\nA,1,9\nA,-0.5,1\nA,1,2\nA,1.0,9\nA,-2,1\n");
    assertThat(reading.lines())
        .containsExactly("A -2 [1.0]", "A -0.5 [1.0]", "A 1 [2.0]", "A 1 [9.0]");
    assertThat(reading.rejected()).containsExactly("5 duplicate");
  }

  @Test
  void anyOrderOfRowsGivesTheSortedDistinctRows() {
    Random random = new Random(4);
    for (int trial = 0; trial < 50; trial++) {
      List<int[]> rows = Stream.generate(() -> random.ints(4, -2, 2).toArray()).limit(150).toList();
      String text =
          rows.stream()
              .map(row -> "B%d,%s,%d,%d".formatted(row[0] + 2, row[1] + 0.5, row[2], row[3]))
              .collect(Collectors.joining("\n", "batch_id,time,x,y\n", ""));
      List<String> expected =
          rows.stream()
              .sorted(Arrays::compare)
              .map(row -> "B%d %s [%d.0, %d.0]".formatted(row[0] + 2, row[1] + 0.5, row[2], row[3]))
              .distinct()
              .toList();
      Reading reading = Reading.of(text);
      assertThat(reading.lines()).isEqualTo(expected);
      assertThat(reading.rejections()).hasSize(rows.size() - expected.size());
    }
  }

  @Test
  void aBatchTooLargeForTheHeapBlocksComesBackWhole() {
    int rows = 20_000;
    String remark = "r".repeat(1000);
    String text =
        IntStream.range(0, rows)
            .mapToObj(row -> "A," + (rows - 1 - row) + "," + row + "," + remark)
            .collect(Collectors.joining("\n", "batch_id,time,x,remark\n", ""));
    Reading reading = Reading.of(text);
    assertThat(reading.values())
        .isEqualTo(IntStream.range(0, rows).mapToDouble(row -> rows - 1 - row).toArray());
    assertThat(reading.samples().findFirst().orElseThrow().received())
        .isEqualTo("A,0,19999," + remark);
  }

  @Test
  void aBatchMayContinueInAFileOfAnotherForm() {
    Reading reading =
        Reading.of(
            DEFAULTS,
            Reading.file("b.jsonl", "{\"batch_id\":\"A\",\"time\":2,\"values\":{\"Flow\":3}}"),
            Reading.file("a.csv", "batch_id,time,flow,recipe\nA,0,1,ale\n"),
            Reading.file("c.csv", "batch_id;time;tag;value\nA;1;FLOW;2,5\n"));
    assertThat(reading.lines()).containsExactly("A 0 [1.0]", "A 1 [2.5]", "A 2 [3.0]");
    assertThat(reading.samples().map(Sample::recipe)).containsOnly("ale");
  }

  @Test
  void aPlanReadsTheSameAfterItIsSentToAnotherProcess() throws Exception {
    Reading reading =
        Reading.of(
            "batch_id;time;tag;value\nA;13.02.2026 10:00;x;1,5\nA;13.02.2026 10:01;x;-1\n",
            DEFAULTS
                .withZone(ZoneId.of("Asia/Tokyo"))
                .withMissing(List.of("-1"))
                .withEncoding(StandardCharsets.UTF_8));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(reading.plan());
    }
    ReadPlan copy =
        (ReadPlan)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(new Reading(copy, Batches.samples(copy, rejection -> {}), List.of()).lines())
        .containsExactly("A 2026-02-13T01:00:00Z [1.5]", "A 2026-02-13T01:01:00Z [NaN]");
  }

  @Test
  void rejectionsAreCountedByReasonAndOnlyUnreadableOnesFailARun() {
    RejectionTally tally = new RejectionTally();
    Reading.of("batch_id,time,x\nA,0,1\nA,0,1\nA,0,1\nA,?,1\n").rejections().forEach(tally::add);
    assertThat(tally.summary())
        .contains("3 rows rejected", "duplicate: 2", "bad_time: 1 (in.csv, line 5");
    tally.requireMostlyReadable(1);
    tally.add("undecodable", 3);
    assertThatThrownBy(() -> tally.requireMostlyReadable(1)).isInstanceOf(InputException.class);
  }
}
