package io.frtm.job.scoring;

import static io.frtm.job.Fixtures.MODEL;
import static io.frtm.job.Fixtures.endOf;
import static io.frtm.job.Fixtures.message;
import static io.frtm.job.Fixtures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Event;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.job.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveStreamTest {
  private static final List<List<Sample>> BATCHES = Fixtures.batches();
  private static final List<Sample> GOOD = BATCHES.get(0);
  private static final List<Sample> FAULTY = BATCHES.get(BATCHES.size() - 1);

  private Rig rig;

  @BeforeEach
  void start() throws Exception {
    rig = new Rig(MODEL);
  }

  @AfterEach
  void stop() throws Exception {
    rig.close();
  }

  @Test
  void interleavedBatchesAreScoredAtOnceAsTheLibraryScoresEachAlone() throws Exception {
    for (int i = 0; i < GOOD.size(); i++) {
      rig.send(GOOD.get(i), FAULTY.get(i));
      assertThat(rig.scores()).hasSize(2 * i + 2);
    }
    for (List<Sample> batch : List.of(GOOD, FAULTY)) {
      assertThat(rig.scores())
          .filteredOn(score -> score.batchId().equals(batch.get(0).batchId()))
          .extracting(Score::assessment)
          .isEqualTo(Fixtures.assess(MODEL, batch));
    }
  }

  @Test
  void anEndedBatchLeavesOnlyAMarkerAndThenItsIdIsFreeAgain() throws Exception {
    rig.send(GOOD);
    rig.send(endOf(GOOD), GOOD.get(0), endOf(GOOD));
    assertThat(rig.reasons()).containsExactly("after_end", "after_end");
    assertThat(rig.harness.numKeyedStateEntries()).isEqualTo(1);
    assertThat(rig.harness.numEventTimeTimers()).isEqualTo(1);

    rig.idle(Duration.ofMinutes(61));
    assertThat(rig.harness.numKeyedStateEntries()).isZero();
    assertThat(rig.harness.numEventTimeTimers()).isZero();
    assertThat(rig.harness.numProcessingTimeTimers()).isZero();

    rig.send(GOOD);
    assertThat(rig.assessments().subList(GOOD.size(), 2 * GOOD.size()))
        .isEqualTo(Fixtures.assess(MODEL, GOOD));
  }

  @Test
  void repeatsAndLateSamplesAreRejectedButOtherValuesAtOneTimeAreScored() throws Exception {
    rig.send(sample("B", 0, 1), sample("B", 0.1, 1), sample("B", 0.1, 1), sample("B", 0.1, 2));
    rig.send(sample("B", 0.05, 1), sample("B", "'2026-03-01T00:00:00Z'", 1));
    rig.send(message("{'batch_id':'B','time':0.1,'values':{'y':2,'other':5}}"));
    rig.send(message("{'batch_id':'B','time':0.1,'values':{'other':5,'y':2}}"));
    assertThat(rig.reasons()).containsExactly("duplicate", "late", "bad_time", "duplicate");
    assertThat(rig.scores()).extracting(Score::elapsed).containsExactly(0.0, 0.1, 0.1, 0.1);
  }

  @Test
  void timesIn1970And2036MoveNoClock() throws Exception {
    rig.send(
        sample("B", "'1970-01-01T00:00:03Z'", 1),
        sample("B", "'2026-03-01T00:00:00Z'", 1),
        sample("B", "'2036-02-07T06:28:16Z'", 1),
        sample("B", "'2031-01-01T00:00:00Z'", 1),
        sample("B", "'2026-03-01T00:00:00.25Z'", 1),
        sample("plain number", 3, 1));
    assertThat(rig.reasons()).containsOnly("impossible_time").hasSize(3);
    assertThat(rig.scores()).extracting(Score::elapsed).containsExactly(0.0, 0.25, 0.0);
  }

  @Test
  void aQuietBatchIsCalledSilentByTheWallClockAndClosedInTheEnd() throws Exception {
    rig.send(GOOD.subList(0, 2));
    rig.idle(Duration.ofSeconds(599));
    assertThat(rig.story()).isEmpty();
    rig.idle(Duration.ofSeconds(2));
    assertThat(rig.story()).containsExactly("alarm_raised silent");

    rig.send(GOOD.get(2));
    rig.idle(Duration.ofMinutes(11));
    rig.idle(Duration.ofMinutes(50));
    assertThat(rig.story())
        .containsExactly(
            "alarm_raised silent",
            "alarm_cleared silent",
            "alarm_raised silent",
            "batch_ended silence");
    assertThat(rig.events()).extracting(Event::id).doesNotHaveDuplicates();
    rig.idle(Duration.ofMinutes(61));
    assertThat(rig.harness.numKeyedStateEntries()).isZero();
  }

  @Test
  void aBatchThatIsSampledHourlyIsGivenThreeHours() throws Exception {
    rig.send(sample("B", 0, 1));
    rig.idle(Duration.ofMinutes(9));
    rig.send(sample("B", 3600, 1), sample("B", 7200, 1));
    rig.idle(Duration.ofMinutes(179));
    assertThat(rig.story()).doesNotContain("alarm_raised silent");
    rig.idle(Duration.ofMinutes(2));
    assertThat(rig.story()).contains("alarm_raised silent");
  }

  @Test
  void neitherABacklogNorARestartNorADrainMakesABatchSilent() throws Exception {
    rig.send(GOOD.get(0));
    rig.lag(Duration.ofHours(5));
    rig.send(GOOD.get(1));
    rig.idle(Duration.ofMinutes(9));
    assertThat(rig.story()).isEmpty();

    Instant nextWeek = Rig.START.plus(Duration.ofDays(7));
    try (Rig later =
        new Rig(MODEL, Rig.DEFAULTS, rig.save(), new HashMapStateBackend(), nextWeek)) {
      later.idle(Duration.ofMinutes(9));
      assertThat(later.story()).isEmpty();
      later.idle(Duration.ofMinutes(2));
      assertThat(later.story()).containsExactly("alarm_raised silent");
    }
    rig.harness.processWatermark(Long.MAX_VALUE);
    assertThat(rig.story()).isEmpty();
    try (Rig drained = new Rig(MODEL, Rig.DEFAULTS, rig.save())) {
      drained.idle(Duration.ofHours(6));
      assertThat(drained.story()).contains("alarm_raised silent");
    }
  }

  @Test
  void aBatchFirstSeenInMidRunIsChartedOnceItIsPlacedAndRaisesNoAlarm() throws Exception {
    for (Sample sample : GOOD.subList(GOOD.size() / 2, GOOD.size())) {
      rig.send(
          message(
              "{'batch_id':'%s','time':%s,'batch_start':0,'values':{'y':%s}}"
                  .formatted(sample.batchId(), sample.time(), sample.values()[0])));
    }
    rig.send(endOf(GOOD));
    assertThat(rig.assessments().get(0).reason()).isEqualTo("joined_mid_run");
    assertThat(rig.assessments().subList(5, GOOD.size() / 2))
        .allMatch(now -> now.status().isCharted());
    assertThat(rig.story()).containsExactly("batch_ended end_message");
  }

  @Test
  void eventsKeepTheirIdsWhenTheInputIsReadAgainLater() throws Exception {
    Instant nextDay = Rig.START.plus(Duration.ofDays(1));
    try (Rig again = new Rig(MODEL, Rig.DEFAULTS, null, new HashMapStateBackend(), nextDay)) {
      for (Rig run : List.of(rig, again)) {
        run.send(FAULTY);
        run.send(endOf(FAULTY));
      }
      assertThat(rig.events()).extracting(Event::type).contains("alarm_raised");
      assertThat(again.events()).isEqualTo(rig.events());
    }
  }

  @Test
  void absurdValuesAndTimesLeaveEveryMessageAccountedForAndOtherBatchesAlone() throws Exception {
    double[] absurd = {0, -1e308, 1e308, 4.9e-324, 1e40, -7};
    Random random = new Random(5);
    int sent = 0;
    for (Sample good : GOOD) {
      rig.send(good);
      for (int batch = 0; batch < 20; batch++, sent++) {
        double time = random.nextInt(30) == 0 ? absurd[random.nextInt(6)] : good.time().number();
        rig.send(sample("wild " + batch, time, absurd[random.nextInt(6)]));
      }
    }
    rig.idle(Duration.ofDays(4000));
    assertThat(rig.scores().size() + rig.reasons().size()).isEqualTo(sent + GOOD.size());
    assertThat(rig.reasons()).doesNotContain("scoring_failed");
    assertThat(rig.story()).filteredOn(line -> line.startsWith("batch_ended")).hasSize(21);
    assertThat(rig.scores())
        .filteredOn(score -> score.batchId().equals(GOOD.get(0).batchId()))
        .extracting(Score::assessment)
        .isEqualTo(Fixtures.assess(MODEL, GOOD));
  }

  @Test
  void anEndWithoutSamplesIsSummedUpAsEmpty() throws Exception {
    rig.send(endOf(GOOD));
    assertThat(rig.story()).containsExactly("batch_ended end_message");
    assertThat(rig.events().get(0).summary().samples()).isZero();
  }

  @Test
  void aRecipePicksTheModelAndAnUnknownOneIsRejected(@TempDir Path models) throws Exception {
    Files.copy(MODEL, models.resolve("ale.frtm"));
    Files.copy(Fixtures.POINTWISE, models.resolve("stout.frtm"));
    String form = "{'batch_id':'%s','time':%s,'recipe':'%s','values':{'y':1}}";
    try (Rig products = new Rig(models)) {
      products.send(
          message(form.formatted("A", 0, "ale")),
          message(form.formatted("S", 0, "stout")),
          sample("A", 0.01, 1),
          message(form.formatted("A", 0.02, "stout")),
          message(form.formatted("C", 0, "../ale")),
          sample("D", 0, 1));
      assertThat(products.scores())
          .extracting(Score::model)
          .containsExactly(Fixtures.id(MODEL), Fixtures.id(Fixtures.POINTWISE), Fixtures.id(MODEL));
      assertThat(products.reasons())
          .containsExactly("recipe_changed", "unknown_recipe", "unknown_recipe");
    }
  }
}
