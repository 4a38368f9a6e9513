package io.frtm.console.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.Desk;
import io.frtm.console.view.ScorePoint;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFinderTest {
  @TempDir Path folder;

  /** What one use of an id wrote. Each of its scores has the use's own level. */
  private record Use(String name, double level, List<JsonNode> scores, List<JsonNode> events) {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsEachUseOfAnIdWhateverIsRepeatedAndHoweverFarEventsAreAhead(boolean timestamps) {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<Use> uses = new ArrayList<>();
      for (int i = 0; i < 9; i++) {
        uses.add(use("B1@R" + random.nextInt(3), i, 3 + random.nextInt(6), timestamps));
      }
      try (Database database = Database.open(folder.resolve("seed" + seed))) {
        int eventsRead = 0;
        for (int i = 0; i < uses.size(); i++) {
          for (int ahead = Math.min(uses.size(), i + random.nextInt(4));
              eventsRead < ahead;
              eventsRead++) {
            takeWithRepeats(database, uses.get(eventsRead).events, random);
          }
          takeWithRepeats(database, uses.get(i).scores, random);
        }
        uses.subList(eventsRead, uses.size())
            .forEach(use -> takeWithRepeats(database, use.events, random));

        assertThat(describeRuns(database))
            .as("seed " + seed)
            .containsExactlyInAnyOrderElementsOf(
                uses.stream()
                    .map(
                        use ->
                            describe(
                                use.name,
                                use.scores.size(),
                                List.of(use.level),
                                List.of("raised" + use.level)))
                    .toList());
      }
    }
  }

  @Test
  void aJobThatLostItsStateBeginsANewRunAndEndsTheOldOnesAlarms() {
    try (Database database = Database.open(folder)) {
      take(
          database,
          List.of(Desk.score("B1", 0, 0.1), Desk.score("B1", 5, 2), Desk.raised("a", "B1", 5)));
      take(
          database,
          List.of(
              Desk.score("B1", 6, 0.1).put("elapsed", 0),
              Desk.score("B1", 7, 0.1).put("elapsed", 1)));

      assertThat(database.read(RunTable::running)).map(run -> run.start).containsExactly(6.0);
      assertThat(database.read(AlarmTable::active)).isEmpty();
    }
  }

  private static Use use(String name, int number, int length, boolean timestamps) {
    double level = number + 1;
    UnaryOperator<ObjectNode> stamped =
        record ->
            timestamps
                ? record.put(
                    "time",
                    Instant.ofEpochMilli(
                            1_750_000_000_123L
                                + 60_000 * number
                                + (long) (1000 * record.get("time").asDouble()))
                        .toString())
                : record;
    return new Use(
        name,
        level,
        IntStream.range(0, length)
            .<JsonNode>mapToObj(i -> stamped.apply(Desk.score(name, i * 0.5, level)))
            .toList(),
        List.of(
            stamped.apply(Desk.raised("raised" + level, name, 0.5)),
            stamped.apply(Desk.ended("ended" + level, name, (length - 1) * 0.5))));
  }

  /** As a job that goes back to a checkpoint writes them. */
  private static void takeWithRepeats(Database database, List<JsonNode> records, Random random) {
    int crash = 1 + random.nextInt(records.size());
    take(database, records.subList(0, crash));
    take(database, records.subList(random.nextInt(crash + 1), records.size()));
  }

  private static void take(Database database, List<JsonNode> records) {
    database.write(
        sql ->
            Intake.run(
                sql,
                Outbox.Subscribers.NONE,
                intake -> records.forEach(record -> Desk.takeIn(intake, record, 1))));
  }

  private static List<String> describeRuns(Database database) {
    return database.read(
        sql ->
            RunTable.page(sql, new RunTable.RunFilter("", null, false), Long.MAX_VALUE, 100)
                .stream()
                .map(
                    run ->
                        describe(
                            run.batchId + "@" + run.unit + (run.running() ? " running" : ""),
                            ScoreTable.of(sql, run).size(),
                            ScoreTable.of(sql, run).stream()
                                .map(ScorePoint::level)
                                .distinct()
                                .toList(),
                            AlarmTable.of(sql, run.id).stream().map(StoredAlarm::id).toList()))
                .toList());
  }

  private static String describe(
      String name, int scores, List<Double> levels, List<String> alarms) {
    return name + " " + scores + levels + alarms;
  }
}
