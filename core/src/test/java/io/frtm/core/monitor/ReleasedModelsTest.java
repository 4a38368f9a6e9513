package io.frtm.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Event;
import io.frtm.core.data.Score;
import io.frtm.core.output.RecordParser;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models and state of format 1 give what the release that wrote them gave. */
class ReleasedModelsTest {
  /** Processors differ in the last digits of logarithms. */
  private static final RecursiveComparisonConfiguration ALIKE =
      RecursiveComparisonConfiguration.builder()
          .withEqualsForType(
              (Double a, Double b) -> a.equals(b) || Math.abs(a - b) <= 1e-6 * (1 + Math.abs(a)),
              Double.class)
          .withIgnoredFields("remainingSeconds", "alarmChanges")
          .build();

  private record Timed(double seconds, AlarmChange change) {}

  @ParameterizedTest
  @ValueSource(
      strings = {"model", "exact", "unaligned", "pointwise", "two-variables", "many-variables"})
  void everyScoreEventAndIdIsAsPinned(String name) {
    Fixture fixture = Fixture.of(name);
    for (BatchData batch : fixture.batches()) {
      assertGoesOnAsPinned(name, fixture, batch, new BatchMonitor(fixture.model()).start(), 0);
    }
  }

  @Test
  void aBatchSavedWithAnOpenAlarmGoesOnAsPinned() throws IOException {
    Fixture fixture = Fixture.of("many-variables");
    try (DataInputStream in =
        new DataInputStream(
            Files.newInputStream(Fixture.FOLDER.resolve("pinned/drift-after-25-samples.state")))) {
      assertGoesOnAsPinned(
          "many-variables", fixture, fixture.batch("drift"), BatchState.readFrom(in), 25);
    }
  }

  private static void assertGoesOnAsPinned(
      String name, Fixture fixture, BatchData batch, BatchState state, int first) {
    List<Score> scores =
        Fixture.lines("pinned/" + name + ".scores.jsonl.gz").stream()
            .map(RecordParser::score)
            .filter(score -> score.batchId().equals(batch.id()))
            .toList();
    List<Event> events =
        Fixture.lines("pinned/" + name + ".events.jsonl").stream()
            .map(RecordParser::event)
            .filter(event -> event.batchId().equals(batch.id()))
            .toList();
    assertThat(scores)
        .hasSize(batch.size())
        .allMatch(score -> score.model().equals(fixture.model().id()));

    BatchMonitor monitor = new BatchMonitor(fixture.model());
    List<Timed> changes = new ArrayList<>();
    for (int sample = first; sample < batch.size(); sample++) {
      double seconds = batch.seconds()[sample];
      Assessment now = monitor.advance(state, seconds, batch.values()[sample]);
      Score pinned = scores.get(sample);
      assertThat(now)
          .as("%s at %s", batch.id(), seconds)
          .usingRecursiveComparison(ALIKE)
          .isEqualTo(pinned.assessment());
      assertThat(List.of(now.remainingSeconds()))
          .usingRecursiveComparison(ALIKE)
          .isEqualTo(List.of(pinned.remaining()));
      now.alarmChanges().forEach(change -> changes.add(new Timed(seconds, change)));
    }
    Ending ending = monitor.end(state, batch.duration());
    ending.alarmChanges().forEach(change -> changes.add(new Timed(batch.duration(), change)));

    assertThat(changes)
        .usingRecursiveComparison(ALIKE)
        .isEqualTo(
            events.stream()
                .filter(event -> event.alarm() != null && event.elapsed() >= batch.seconds()[first])
                .map(event -> new Timed(event.elapsed(), event.alarm()))
                .toList());
    assertThat(ending.summary())
        .usingRecursiveComparison(ALIKE)
        .isEqualTo(events.get(events.size() - 1).summary());
  }

  @Test
  void followingWithoutChartsGivesTheSameProgressAndTimeLeft() {
    Fixture fixture = Fixture.of("model");
    BatchMonitor full = new BatchMonitor(fixture.model());
    BatchMonitor light = BatchMonitor.digesting(fixture.model());
    for (BatchData batch : fixture.batches()) {
      BatchState charted = full.start();
      BatchState placed = light.start();
      for (int i = 0; i < batch.size(); i++) {
        Assessment expected = full.advance(charted, batch.seconds()[i], batch.values()[i]);
        Assessment found = light.advance(placed, batch.seconds()[i], batch.values()[i]);
        assertThat(new double[] {found.progress(), found.remainingSeconds()})
            .containsExactly(expected.progress(), expected.remainingSeconds());
        assertThat(found.status().isCharted()).isFalse();
      }
    }
  }
}
