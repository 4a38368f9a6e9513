package io.frtm.core.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ItineraryTest {
  /** The rinse is optional. */
  private static final StagePlan PLAN =
      new StagePlan(
          List.of(
              stage("fill", 1, 20, 1),
              stage("wait", 1, 5, 2),
              stage("heat", 1, 40, 3),
              stage("cure", 1, 60, 4),
              stage("wait", 2, 5, 5, 6),
              stage("rinse", 1, 5, 6),
              stage("drain", 1, 10)));

  private static Stage stage(String name, int turn, double seconds, Integer... next) {
    return new Stage(
        new StageKey(name, turn),
        name,
        List.of(next),
        name.equals("fill"),
        next.length == 0,
        0,
        1,
        seconds,
        0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "fill wait heat cure wait rinse drain | \"\"",
        "FILL Wait heat cure wait drain | \"\"",
        "fill wait heat wait drain | stage 'cure' was skipped",
        "fill wait heat drain | stage 'cure' was skipped, with 'wait'",
        "fill heat cure wait drain | stage 'wait' was skipped",
        "wait heat cure wait drain | stage 'fill' was skipped",
        "fill wait heat cure heat cure wait drain | stage 'heat' was repeated",
        "fill wait heat purge heat cure wait drain | stage 'purge' is unknown: the good batches have none of that name",
        "fill wait heat cure | stage 'wait' was skipped: the batch ended in 'cure'",
        "cure wait drain | \"\""
      })
  void onlyADepartureFromThePlanIsAFault(String stages, String expected) {
    Itinerary itinerary = new Itinerary();
    List<StageFault> faults = new ArrayList<>();
    for (String name : stages.split(" ")) {
      faults.add(itinerary.enter(PLAN, name, true).fault());
      itinerary = Itinerary.of(itinerary.stored());
    }
    faults.add(itinerary.end(PLAN));

    assertThat(
            faults.stream()
                .filter(Objects::nonNull)
                .map(StageFault::detail)
                .collect(Collectors.joining("; ")))
        .isEqualTo(expected);
  }

  @Test
  void aBatchJoinedInEitherOfTwoStagesOfOneNameGoesOnWithoutAFault() {
    Itinerary itinerary = new Itinerary();

    assertThat(itinerary.enter(PLAN, "wait", false).midway()).isTrue();
    assertThat(itinerary.enter(PLAN, "drain", true)).isEqualTo(new Itinerary.Entry(6, false, null));
  }
}
