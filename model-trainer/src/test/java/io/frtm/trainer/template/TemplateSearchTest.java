package io.frtm.trainer.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.chart.Frame;
import io.frtm.core.data.BatchData;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemplateSearchTest {
  private static final Settings SETTINGS = Settings.defaults().with(Setting.STEPS, 50);
  private static final Signals SIGNALS =
      new Signals(List.of(new Signal("x", 0, 1, 0.05, 3, 10, false, 0)), 50, 50);

  /** Two peaks, with a level stretch from 0.4 to 0.6. */
  private static double shape(double position) {
    return 3 * Math.exp(-Math.pow((position - 0.2) / 0.08, 2))
        - 2 * Math.exp(-Math.pow((position - 0.8) / 0.08, 2))
        + 4 * Math.max(0, Math.abs(position - 0.5) - 0.1);
  }

  /** Batches of a bent pace, which stand at the middle for a log-normal number of steps. */
  private static Sketch sketch(double usualWait) {
    Random random = new Random(1);
    List<Curves> batches = new ArrayList<>();
    for (int batch = 0; batch < 40; batch++) {
      double bend = 0.15 * random.nextGaussian();
      double wait = usualWait * Math.exp(random.nextGaussian());
      double length = 50 - usualWait;
      double[] seconds =
          DoubleStream.iterate(0, time -> time <= length + wait, time -> time + 0.5).toArray();
      double[][] values =
          Arrays.stream(seconds)
              .map(time -> (time - Math.max(0, Math.min(wait, time - length / 2))) / length)
              .map(
                  share ->
                      shape(share + bend * Math.sin(2 * Math.PI * share) / (2 * Math.PI))
                          + 0.02 * random.nextGaussian())
              .mapToObj(value -> new double[] {value})
              .toArray(double[][]::new);
      batches.add(
          new Smoother(SIGNALS, Smoother.NO_SETTLING)
              .smooth(new BatchData("b", List.of("x"), seconds, values), 500));
    }
    return TemplateSearch.refined(
        TemplateSearch.rough(Method.FRTM, Frame.Span.BATCH, SETTINGS, SIGNALS, batches),
        batches,
        80);
  }

  @Test
  void theTemplateIsTheShapeThatTheBatchesWereWarpedFrom() {
    Frame frame = sketch(0).frame();

    for (double position = 0.05; position < 0.96; position += 0.05) {
      assertThat(frame.template().valueAt(0, position)).isCloseTo(shape(position), within(0.2));
    }
    assertThat(frame.learnt().waitRows()).isEmpty();
  }

  @Test
  void aWaitIsFoundWhereItIs() {
    Frame frame = sketch(3).frame();

    assertThat(
            IntStream.of(frame.learnt().waitRows())
                .mapToObj(row -> (double) row / frame.template().lastRow()))
        .isNotEmpty()
        .allMatch(position -> Math.abs(position - 0.5) < 0.2);
  }
}
