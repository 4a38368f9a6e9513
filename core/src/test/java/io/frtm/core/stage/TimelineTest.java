package io.frtm.core.stage;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Tick;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
  /**
   * A sample each second; "-" names no stage, and "!" marks a hold, "!!" one that moves the
   * process. Gives time and stage entered.
   */
  private static List<String> ticks(String samples) {
    Timeline timeline = new Timeline();
    List<String> ticks = new ArrayList<>();
    String[] words = samples.split(",");
    for (int second = 0; second < words.length; second++) {
      String name = words[second].replace("!", "");
      timeline = Timeline.of(timeline.stored());
      for (Tick tick :
          timeline.add(
              second,
              new double[] {words[second].endsWith("!!") ? 5 : 0},
              name.equals("-") ? null : name,
              words[second].endsWith("!"),
              new Recovery(2, new double[] {1}))) {
        ticks.add(
            (int) tick.seconds()
                + Objects.toString(tick.enters(), "")
                + (tick.recovering() ? "r" : ""));
      }
    }
    return ticks;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,a,b,b,b | 0a 1 2b 3 4",
        "a,a,x,a,a | 0a 1 2 3 4",
        "z,a,a,x,b,b | 1a 2 4b 5",
        "a,-,-,b,-,b | 0a 1 2 3b 4 5",
        "ab,A B,a_b,AB | 0A B 1 2 3",
        "-,-,a,a | 0 1 2a 3",
        "a,a,a!,a!,a!,a,b,b | 0a 1 2 3b 4",
        "a,a,a!,a!!,a!,a,b,b | 0a 1 2r 3br 4",
        "-!,-!,-,- | 0 1"
      })
  void stagesBeginWhenBorneOutAndHoldsStopTheClock(String samples, String expected) {
    assertThat(String.join(" ", ticks(samples))).isEqualTo(expected);
  }
}
