package io.frtm.job.kafka.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.SourceEvent;
import org.junit.jupiter.api.Test;

class CheckpointPaceTest {
  private final CheckpointPace pace = new CheckpointPace();
  private long now;
  private long checkpoint;

  /** Takes a checkpoint, and returns the time from its beginning to that of the next. */
  private long intervalAfter(long duration) {
    long began = now;
    pace.began(++checkpoint, began);
    now += duration;
    assertThat(pace.dueSoon(now)).isFalse();
    pace.ended(checkpoint, now);
    if (!pace.spaced()) {
      return CheckpointPace.USUAL.toMillis();
    }
    while (!pace.dueSoon(now)) {
      now += 100;
    }
    now += CheckpointPace.USUAL.toMillis();
    return now - began;
  }

  @Test
  void threeSlowCheckpointsSpaceThemAndOneQuickOneEndsThat() {
    assertThat(List.of(800L, 800L, 800L, 2_000L, 100L).stream().map(this::intervalAfter))
        .containsExactly(1_000L, 1_000L, 5_000L, 5_000L, 1_000L);
  }

  @Test
  void aJobThatIsBehindSpacesThemByTheirCostUpToALimit() {
    pace.setBehind(1, true);
    assertThat(List.of(50L, 200L, 1_000L, 4_000L).stream().map(this::intervalAfter))
        .containsExactly(1_000L, 3_000L, 15_000L, 20_000L);
  }

  @Test
  void theNextIsDueOnceEveryTaskHasCaughtUp() {
    pace.setBehind(0, true);
    pace.setBehind(1, true);
    pace.began(1, 0);
    pace.ended(1, 2_000);
    pace.setBehind(0, false);
    assertThat(pace.dueSoon(6_000)).isFalse();
    pace.setBehind(1, false);
    assertThat(pace.dueSoon(6_000)).isTrue();
  }

  @Test
  void aBacklogFromBeforeAFailoverIsEndedAndEachCheckpointIsAskedForOnce() {
    List<Boolean> declared = new ArrayList<>();
    pace.keep(0, declared::add);
    assertThat(declared).containsExactly(false);
    pace.setBehind(0, true);
    pace.began(1, 0);
    pace.ended(1, 400);
    for (long time = 400; time < 8_000; time += 200) {
      pace.keep(time, declared::add);
    }
    assertThat(declared).containsExactly(false, true, false, true);
  }

  @Test
  void onlyALastingLagIsReported() {
    List<SourceEvent> reports = new ArrayList<>();
    LagWatch watch = new LagWatch(reports::add, 0);
    watch.reached(Long.MIN_VALUE, 100);
    watch.reached(500, 3_500);
    watch.reached(3_500, 4_000);
    watch.reached(4_000, 8_500);
    assertThat(reports).isEmpty();
    watch.reached(5_000, 9_500);
    watch.reached(9_000, 12_000);
    watch.reached(12_500, 13_000);
    assertThat(reports).containsExactly(new LagWatch.Report(true), new LagWatch.Report(false));
  }
}
