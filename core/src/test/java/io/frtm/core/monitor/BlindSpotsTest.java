package io.frtm.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Status;
import io.frtm.core.segment.Segment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blind spots of format 1 models are closed for those models too. */
class BlindSpotsTest {
  @ParameterizedTest
  @ValueSource(strings = {"model", "unaligned", "pointwise", "many-variables"})
  void oneGrossValueAnywhereInABatchOfAnyPaceIsAnAlarmAndNotInControl(String name) {
    Fixture fixture = Fixture.of(name);
    BatchData batch = fixture.batch(name.startsWith("many") ? "good" : "good-0001");
    BatchMonitor monitor = new BatchMonitor(fixture.model());
    for (double stretch : new double[] {1, 1.04, 1.3}) {
      for (int wild = 0; wild < batch.size(); wild++) {
        BatchState state = monitor.start();
        List<AlarmChange> changes = new ArrayList<>();
        for (int sample = 0; sample <= wild; sample++) {
          double[] values = batch.values()[sample].clone();
          values[values.length / 2] += sample == wild ? 1000 : 0;
          Assessment now = monitor.advance(state, stretch * batch.seconds()[sample], values);
          changes.addAll(now.alarmChanges());
          assertThat(sample == wild && now.status() == Status.IN_CONTROL).isFalse();
        }
        changes.addAll(monitor.end(state, stretch * batch.seconds()[wild]).alarmChanges());

        assertThat(changes)
            .as("at sample %d, stretched by %s", wild, stretch)
            .anyMatch(
                change ->
                    change instanceof AlarmChange.Raised raised
                        && (raised.cause() == Cause.LEVEL || raised.cause() == Cause.PACE));
      }
    }
  }

  @Test
  void aSamplePastTheLastModelOnTheClockIsNeverInControl() {
    Fixture fixture = Fixture.of("pointwise");
    BatchData batch = fixture.batch("good-0001");
    Segment whole = fixture.model().content().whole();
    int lastPoint = whole.charts().unaligned().size();
    BatchMonitor monitor = new BatchMonitor(fixture.model());
    BatchState state = monitor.start();
    double[] usual = {
      whole
          .signals()
          .variables()
          .get(0)
          .restore(whole.charts().unaligned().get(lastPoint - 1).mean()[0])
    };
    IntStream.range(0, 50)
        .forEach(sample -> monitor.advance(state, batch.seconds()[sample], batch.values()[sample]));
    Map<Boolean, Set<Status>> byPast = Map.of(false, new HashSet<>(), true, new HashSet<>());
    for (double clock = lastPoint - 8; clock < whole.limits().domainEnd(); clock += 0.25) {
      byPast
          .get(clock >= lastPoint + 1)
          .add(monitor.advance(state, whole.signals().seconds(clock), usual).status());
    }

    assertThat(byPast.get(false)).contains(Status.IN_CONTROL);
    assertThat(byPast.get(true)).containsExactly(Status.OVERRUN);
  }
}
