package io.frtm.core.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class EpisodesTest {
  private static List<AlarmChange> changes(IntToDoubleFunction levelAtStep) {
    Episodes episodes = new Episodes();
    List<AlarmChange> changes = new ArrayList<>();
    for (int step = 0; step < 100; step++) {
      changes.addAll(
          episodes.review(
              levelAtStep.applyAsDouble(step),
              step / 100.0,
              () -> Attribution.ofPace(Cause.PACE, true)));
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
}
