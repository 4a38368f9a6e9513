package io.frtm.core.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Shifts;
import io.frtm.core.data.Situation;
import io.frtm.core.numeric.PackedArrays;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StalenessWatchTest {
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "e", "f", "pace");
  private final Random random = new Random(1);

  /** Standard normal scores, with {@code shift} added to those of one variable. */
  private Event ended(
      int number, String unit, String moved, double shift, @Nullable Contribution blamed) {
    Map<String, float[]> scores = new TreeMap<>();
    for (String name : NAMES) {
      double mean = name.equals(moved) ? shift : 0;
      scores.put(
          name,
          PackedArrays.floats(
              DoubleStream.generate(() -> Math.max(-3, Math.min(3, mean + random.nextGaussian())))
                  .limit(Shifts.PARTS)
                  .toArray()));
    }
    BatchSummary summary =
        new BatchSummary(
            1, 1, 0, 0, 0, 1, List.of(), List.of(), new Shifts(scores, 1, blamed, 0.05));
    return new Event(
        "e" + number,
        "B" + number,
        new Situation(unit, null, false),
        SampleTime.ofWhole(number),
        0,
        "m",
        null,
        summary,
        "end_message");
  }

  private static List<Notice> notices(
      StalenessWatch watch, int batches, IntFunction<Event> events) {
    return IntStream.range(0, batches)
        .mapToObj(events)
        .flatMap(event -> watch.add(event).stream())
        .toList();
  }

  @Test
  void faultyBatchesHereAndThereAreNoDrift() {
    long stale =
        IntStream.range(0, 60)
            .filter(
                run ->
                    !notices(
                            new StalenessWatch(),
                            500,
                            number -> {
                              String name = NAMES.get(random.nextInt(3));
                              boolean faulty = random.nextDouble() < 0.05;
                              return ended(
                                  number,
                                  "R" + number % 2,
                                  name,
                                  faulty ? 50 : 0,
                                  faulty || random.nextDouble() < 0.05
                                      ? new Contribution(name, 1, "high")
                                      : null);
                            })
                        .isEmpty())
            .count();

    assertThat(stale).isLessThanOrEqualTo(3);
  }

  @Test
  void fourGrossBatchesInARowAreNoDriftEither() {
    assertThat(
            notices(
                new StalenessWatch(),
                4,
                number -> ended(number, "R1", "a", 1000, new Contribution("a", 1, "high"))))
        .isEmpty();
  }

  @Test
  void aShiftOnOneUnitIsNamedOnce() {
    List<Notice> notices =
        notices(
            new StalenessWatch(),
            200,
            number -> ended(number, "R" + number % 4, "c", number % 4 == 2 ? -2.5 : 0, null));

    assertThat(notices)
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.contributions())
                  .extracting(Contribution::name, Contribution::direction)
                  .containsExactly(tuple("c", "low"));
              assertThat(notice.units()).containsExactly("R2");
              assertThat(notice.time().number()).isLessThan(4 * 10);
            });
  }

  @Test
  void alarmsForOneReasonTipItThoughNoLevelHasMoved() {
    List<Notice> notices =
        notices(
            new StalenessWatch(),
            18,
            number ->
                ended(
                    number,
                    "R1",
                    "",
                    0,
                    number % 2 == 0 ? new Contribution("pace", 1, "behind") : null));

    assertThat(notices)
        .singleElement()
        .satisfies(notice -> assertThat(notice.detail()).endsWith("'pace' is behind"));
  }

  @Test
  void aWatchThatIsSavedAfterEveryBatchSaysTheSame() throws IOException {
    List<Event> events =
        IntStream.range(0, 60)
            .mapToObj(number -> ended(number, "R" + number % 2, "b", number / 20.0, null))
            .toList();
    List<Notice> resumed = new ArrayList<>();
    StalenessWatch watch = new StalenessWatch();
    for (Event event : events) {
      watch.add(event).ifPresent(resumed::add);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      watch.copy().writeTo(new DataOutputStream(bytes));
      watch =
          StalenessWatch.readFrom(
              new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    assertThat(resumed)
        .hasSize(1)
        .isEqualTo(notices(new StalenessWatch(), events.size(), events::get));
  }

  @Test
  void batchesWithoutDatesAreInTheOrderOfTheNumbersInTheirIds() {
    assertThat(
            Stream.of("B2-x", "B9", "B010", "B11", "C1")
                .map(id -> new RunningOrder(Double.NaN, id))
                .toList())
        .isSorted();
    assertThat(new RunningOrder(1e9, "Z")).isLessThan(new RunningOrder(1e9 + 1, "A"));
  }
}
