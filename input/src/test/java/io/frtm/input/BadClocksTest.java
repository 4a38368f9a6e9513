package io.frtm.input;

import static io.frtm.input.Reading.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BadClocksTest {
  private static final long START = Instant.parse("2026-03-01T06:00:00Z").getEpochSecond();
  private static final long DAY = 86_400;
  private static final List<LongFunction<String>> CLOCKS =
      List.of(
          seconds -> Instant.ofEpochSecond(START + seconds).toString(),
          seconds -> Long.toString((START + seconds) * 1000),
          Long::toString);

  @Test
  void oneBadReadingCostsOneSampleWhereverItIsAndInAnyOrderOfRows() {
    for (LongFunction<String> clock : CLOCKS) {
      for (long error : new long[] {DAY, -DAY, 20 * DAY, -3 * 365 * DAY}) {
        for (int bad : new int[] {0, 1, 17, 39}) {
          List<String> rows = rows(40, clock, i -> 60L * i + (i == bad ? error : 0));
          assertOnlyLoses(rows, bad);
          Collections.shuffle(rows, new Random(bad));
          assertOnlyLoses(rows, bad);
        }
      }
    }
  }

  @Test
  void aReadingThatFallsInsideALongBatchIsFoundByItsNeighbours() {
    for (long error : new long[] {DAY, -DAY, DAY + 700}) {
      List<String> rows = rows(400, CLOCKS.get(0), i -> 1800L * i + (i == 100 ? error : 0));
      assertOnlyLoses(rows, 100);
      Collections.reverse(rows);
      assertOnlyLoses(rows, 100);
    }
  }

  @Test
  void waitsAndLateRowsLoseNothing() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int waitAt = 1 + random.nextInt(59);
      boolean nearEnd = waitAt <= 3 || waitAt >= 57;
      long wait = (long) (random.nextDouble() * (nearEnd ? DAY / 3 : 6 * DAY));
      int jitter = trial % 2 == 0 ? 1 : 60;
      List<String> rows =
          rows(
              60,
              CLOCKS.get(trial % 3),
              i -> 60L * i + random.nextInt(jitter) + (i >= waitAt ? wait : 0));
      rows.add(random.nextInt(60), rows.remove(4 + random.nextInt(52)));
      Reading reading = read(rows);
      assertThat(reading.rejections()).as("trial %d", trial).isEmpty();
      assertThat(reading.batches().keySet()).containsExactly("A");
    }
  }

  @Test
  void anIdThatComesBackWeeksLaterIsAnotherBatch() {
    for (LongFunction<String> clock : CLOCKS.subList(0, 2)) {
      Reading reading = read(rows(60, clock, i -> 60L * i + i / 20 * 15 * DAY));
      assertThat(reading.batches().keySet()).containsExactly("A", "A#2", "A#3");
      assertThat(reading.batches().values()).allMatch(samples -> samples.size() == 20);
    }
  }

  @Test
  void aSlowBatchMayPauseForWeeks() {
    Reading reading = read(rows(600, CLOCKS.get(0), i -> 7200L * i + i / 300 * 15 * DAY));
    assertThat(reading.batches().get("A")).hasSize(600);
  }

  private static void assertOnlyLoses(List<String> rows, int bad) {
    Reading reading = read(rows);
    assertThat(reading.values())
        .isEqualTo(
            IntStream.range(0, rows.size()).filter(i -> i != bad).asDoubleStream().toArray());
    assertThat(reading.rejections())
        .singleElement()
        .matches(row -> row.reason().equals("impossible_time"))
        .matches(row -> row.detail().contains("bad clock reading"));
  }

  private static List<String> rows(int count, LongFunction<String> clock, IntToLongFunction time) {
    return new ArrayList<>(
        IntStream.range(0, count)
            .mapToObj(i -> "A," + clock.apply(time.applyAsLong(i)) + "," + i)
            .toList());
  }

  private static Reading read(List<String> rows) {
    return Reading.of(table("batch_id,time,x", rows.size(), rows::get));
  }
}
