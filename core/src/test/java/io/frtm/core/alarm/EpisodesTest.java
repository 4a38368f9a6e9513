package io.frtm.core.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.sensor.GrossValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class EpisodesTest {
  private record Standing(double level, boolean undecided) implements Episodes.Case {
    @Override
    public AlarmChange.Raised explain(GrossValue gross) {
      return Attribution.ofPace(Cause.PACE, true);
    }
  }

  private static List<AlarmChange> changes(IntToDoubleFunction levelAtStep) {
    Episodes episodes = new Episodes();
    List<AlarmChange> changes = new ArrayList<>();
    for (int step = 0; step < 100; step++) {
      episodes.decide(
          Episodes.Occasion.REVIEWED,
          step / 100.0,
          new Standing(levelAtStep.applyAsDouble(step), false),
          changes);
    }
    return changes;
  }

  @Test
  void aLevelThatHoversOrDipsBrieflyIsOneAlarm() {
    assertThat(changes(step -> step % 2 == 0 ? 1.05 : 0.9)).hasSize(1);
    assertThat(changes(step -> step % 8 == 0 ? 2 : 0)).hasSize(1);
  }

  @Test
  void anAlarmClearsAfterAQuietSpellAndCanComeBack() {
    assertThat(changes(step -> step == 10 || step > 80 ? 1 : 0.2))
        .containsExactly(
            Attribution.ofPace(Cause.PACE, true),
            new AlarmChange.Cleared(Cause.PACE),
            Attribution.ofPace(Cause.PACE, true));
  }

  @Test
  void anAlarmWaitsForItsPatternOnlySoLongAndNotPastTheEnd() {
    Episodes episodes = new Episodes();
    List<AlarmChange> changes = new ArrayList<>();
    int sample = 0;
    while (changes.isEmpty()) {
      // The level falls at once, as after a spike.
      double shown =
          episodes.decide(
              Episodes.Occasion.REVIEWED,
              sample / 1e4,
              new Standing(sample++ == 0 ? 2 : 0, true),
              changes);
      assertThat(shown >= 1).isEqualTo(!changes.isEmpty());
    }
    assertThat(sample).isEqualTo(17);

    new Episodes().decide(Episodes.Occasion.CLOSING, 1, new Standing(2, true), changes);
    assertThat(changes).hasSize(2);
  }
}
