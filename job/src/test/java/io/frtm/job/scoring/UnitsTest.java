package io.frtm.job.scoring;

import static io.frtm.job.Fixtures.MODEL;
import static io.frtm.job.Fixtures.POINTWISE;
import static io.frtm.job.Fixtures.endOf;
import static io.frtm.job.Fixtures.in;
import static io.frtm.job.Fixtures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Situation;
import io.frtm.job.Fixtures;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.junit.jupiter.api.Test;

class UnitsTest {
  private static final List<List<Sample>> BATCHES = Fixtures.batches();
  private static final List<Sample> GOOD = Fixtures.as("B", BATCHES.get(0));
  private static final List<Sample> FAULTY = Fixtures.as("B", BATCHES.get(BATCHES.size() - 1));

  @Test
  void oneIdOnTwoUnitsIsTwoRunsThroughASavepointAndAReplay() throws Exception {
    OperatorSubtaskState saved;
    try (Rig rig = new Rig(POINTWISE)) {
      for (int i = 0; i < 40; i++) {
        rig.send(on("R1", GOOD.get(i)), on("R2", FAULTY.get(i)));
      }
      saved = rig.save();
    }
    try (Rig rig = new Rig(MODEL, Rig.REPLAY, saved)) {
      GOOD.subList(40, 60).forEach(next -> send(rig, on("R1", next)));
      rig.send(on("R1", endOf(GOOD)), on("R1", GOOD.get(0)));
      FAULTY.subList(40, 60).forEach(next -> send(rig, on("R2", next)));
      assertThat(spe(rig, "R1")).isEqualTo(spe(GOOD).subList(40, 60));
      assertThat(spe(rig, "R2")).isEqualTo(spe(FAULTY).subList(40, 60));
      assertThat(rig.reasons()).containsExactly("after_end");
    }
  }

  @Test
  void twinsHaveEventsOfTheirOwnAndAnEndWithoutAUnitEndsBoth() throws Exception {
    try (Rig rig = new Rig(MODEL)) {
      FAULTY.forEach(next -> send(rig, on("R1", next), on("R2", next)));
      rig.send(sample("B", 99, 1), endOf(FAULTY));
      assertThat(rig.reasons()).containsExactly("bad_batch_id");
      assertThat(rig.story()).filteredOn(line -> line.startsWith("batch_ended")).hasSize(2);
      assertThat(rig.events()).extracting(Event::id).doesNotHaveDuplicates().hasSizeGreaterThan(2);
      assertThat(rig.events())
          .extracting(event -> event.situation().unit())
          .containsOnly("R1", "R2");
    }
  }

  @Test
  void aBatchWhoseSamplesBeginToNameAUnitGoesOnWithTheSameEventIds() throws Exception {
    try (Rig plain = new Rig(MODEL);
        Rig named = new Rig(MODEL)) {
      for (int i = 0; i < FAULTY.size(); i++) {
        plain.send(FAULTY.get(i));
        named.send(i < 5 || i % 7 == 0 ? FAULTY.get(i) : on("R1", FAULTY.get(i)));
      }
      assertThat(spe(named, "R1")).isEqualTo(spe(FAULTY).subList(5, 60));
      assertThat(named.events().stream().map(Event::id))
          .isNotEmpty()
          .isEqualTo(plain.events().stream().map(Event::id).toList());
    }
  }

  @Test
  void aBatchThatGoesOnInALaterStageOnAnotherUnitHasMoved() throws Exception {
    try (Rig rig = new Rig(MODEL)) {
      for (int i = 0; i < GOOD.size(); i++) {
        rig.send(
            in(
                i < 30 ? new Situation("R1", "react", false) : new Situation("F1", "filter", false),
                GOOD.get(i)));
      }
      rig.send(on("F1", endOf(GOOD)));
      assertThat(spe(rig, "F1")).isEqualTo(spe(GOOD).subList(30, 60));
      assertThat(rig.events()).last().extracting(end -> end.summary().samples()).isEqualTo(60L);
    }
  }

  @Test
  void alarmsAboutStagesHaveIdsOfTheirOwnNeverClearAndAreNotRepeatedByAReplay() {
    List<Event> events = new ArrayList<>();
    ModelCatalog catalog = ModelCatalog.read(MODEL.toString());
    ModelRegistry models = new ModelRegistry(catalog, catalog.models());
    Outputs out = new Outputs(score -> {}, events::add, rejection -> {}, trace -> {});
    MetricGroup metrics = new UnregisteredMetricsGroup();
    RunningBatch batch =
        new BatchScorer(models, Rig.DEFAULTS, HistoryPages.inMemory(), metrics, out)
            .begin(GOOD.get(0), 0);
    BatchEvents writer = new BatchEvents(events::add, new JobMetrics(metrics, models));
    AlarmChange level = new AlarmChange.Raised(Cause.LEVEL, List.of());
    AlarmChange heat = new AlarmChange.Raised(Cause.PACE, List.of(), "heat", "It was skipped.");
    AlarmChange cool = new AlarmChange.Raised(Cause.PACE, List.of(), "cool", "It is too long.");
    AlarmChange cleared = new AlarmChange.Cleared(Cause.LEVEL);

    List.of(level, heat, heat, cleared).forEach(change -> writer.announce("B", batch, change));
    writer.reconcile("B", new RunningBatch.Bytes().copy(batch), List.of(heat, cool));

    assertThat(events).extracting(Event::alarm).containsExactly(level, heat, heat, cleared, cool);
    assertThat(events).extracting(Event::id).doesNotHaveDuplicates();
  }

  private static Sample on(String unit, Sample sample) {
    return in(new Situation(unit, null, false), sample);
  }

  private static void send(Rig rig, Sample... samples) {
    try {
      rig.send(samples);
    } catch (Exception failure) {
      throw new AssertionError(failure);
    }
  }

  private static List<Double> spe(Rig rig, String unit) {
    return rig.assessments().stream()
        .filter(assessment -> unit.equals(assessment.situation().unit()))
        .map(Assessment::spe)
        .toList();
  }

  private static List<Double> spe(List<Sample> batch) {
    return Fixtures.assess(MODEL, batch).stream().map(Assessment::spe).toList();
  }
}
