package io.frtm.job.scoring;

import static io.frtm.job.Fixtures.MODEL;
import static io.frtm.job.Fixtures.endOf;
import static io.frtm.job.Fixtures.message;
import static io.frtm.job.Fixtures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.Sample;
import io.frtm.job.Fixtures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples whose own clock is wrong, and backlogs in which Kafka's clock stands for the wall's. */
class ClocksTest {
  private static final List<Sample> GOOD = Fixtures.as("B", Fixtures.batches().get(0));

  @ParameterizedTest
  @ValueSource(doubles = {86_400, -86_400, 3600, 30, 1e9})
  void oneBadReadingAnywhereCostsOneSample(double error) throws Exception {
    for (int bad : new int[] {0, 1, 2, 27, 58, 59}) {
      List<Sample> others = new ArrayList<>(GOOD);
      Sample right = others.remove(bad);
      List<Sample> sent = new ArrayList<>(GOOD);
      sent.set(bad, sample("B", right.time().number() + error, right.values()[0]));
      try (Rig rig = new Rig(MODEL)) {
        rig.send(sent);
        rig.send(endOf(GOOD));
        List<Assessment> found = rig.assessments();
        assertThat(found.size() + rig.reasons().size()).isEqualTo(GOOD.size());
        assertThat(found.subList(found.size() - others.size(), found.size()))
            .as("sample %d", bad)
            .isEqualTo(Fixtures.assess(MODEL, others));
        assertThat(rig.story()).containsExactly("batch_ended end_message");
      }
    }
  }

  @Test
  void aRealPauseIsScoredWithTheNextSampleEvenAcrossARestart() throws Exception {
    List<Sample> paused = new ArrayList<>(GOOD.subList(0, 10));
    paused.addAll(GOOD.subList(45, 60));
    try (Rig rig = new Rig(MODEL)) {
      rig.send(paused.subList(0, 11));
      assertThat(rig.scores()).hasSize(10);
      try (Rig next = new Rig(MODEL, Rig.DEFAULTS, rig.save())) {
        next.send(paused.subList(11, 25));
        assertThat(next.assessments()).isEqualTo(Fixtures.assess(MODEL, paused).subList(10, 25));
      }
    }
  }

  @Test
  void aPauseThatKafkaSawIsScoredAtOnceAndALeapThatNothingFollowsIsDecidedAtSilence()
      throws Exception {
    try (Rig rig = new Rig(MODEL)) {
      rig.send(GOOD.subList(0, 10));
      rig.idle(Duration.ofSeconds(7));
      rig.send(GOOD.get(50));
      assertThat(rig.scores()).hasSize(11);
      rig.send(sample("B", 86_400, 1));
      rig.idle(Duration.ofMinutes(11));
      assertThat(rig.reasons()).containsExactly("impossible_time");
    }
  }

  @Test
  void anEndDatedTomorrowEndsTheBatchWithoutAnOverrun() throws Exception {
    try (Rig rig = new Rig(MODEL)) {
      rig.send(GOOD);
      rig.send(message("{'batch_id':'B','time':86400,'end':true}"));
      assertThat(rig.story()).containsExactly("batch_ended end_message");
    }
  }

  @Test
  void aBacklogGivesWhatTheLiveRunGave() throws Exception {
    List<Sample> whole = Stream.concat(GOOD.stream(), Stream.of(endOf(GOOD))).toList();
    List<List<Sample>> bursts =
        List.of(whole, GOOD.subList(0, 1), GOOD.subList(0, 9), GOOD.subList(9, 20), whole);
    int[] minutesAgo = {600, 570, 500, 480, 200};
    try (Rig live = new Rig(MODEL);
        Rig behind = new Rig(MODEL)) {
      for (int i = 0; i < bursts.size(); i++) {
        for (int minute = i == 0 ? 0 : minutesAgo[i - 1] - minutesAgo[i]; minute > 0; minute--) {
          live.idle(Duration.ofMinutes(1));
        }
        live.send(bursts.get(i));
        behind.sendFromBacklog(Duration.ofMinutes(minutesAgo[i]), bursts.get(i));
      }
      assertThat(live.reasons()).containsExactly("after_end");
      assertThat(live.story()).contains("alarm_cleared silent", "batch_ended silence");
      assertThat(behind.scores()).hasSize(140).isEqualTo(live.scores());
      assertThat(behind.events()).isEqualTo(live.events());
      assertThat(behind.rejections()).isEqualTo(live.rejections());
    }
  }
}
