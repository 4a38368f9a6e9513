package io.frtm.simulation.press;

import io.frtm.core.data.BatchData;
import io.frtm.simulation.Seeds;
import io.frtm.simulation.SimulatedBatch;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws strokes of about 90 samples, one time unit apart. The seed and its id fix a stroke. */
public record PressSimulator(long seed) {
  public static final List<String> VARIABLES = List.of("force", "travel");
  private static final double FORCE_NOISE = 0.08;
  private static final double TRAVEL_NOISE = 0.05;

  /** Strokes named {@code prefix-0001} and so on; good ones if {@code fault} is null. */
  public Stream<SimulatedBatch> strokes(String prefix, int count, @Nullable PressFault fault) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> stroke(SimulatedBatch.id(prefix, number), fault));
  }

  /** Good strokes, and {@code each} of every fault. */
  public Stream<SimulatedBatch> test(int good, int each) {
    return Stream.concat(
        strokes("good", good, null),
        Stream.of(PressFault.values()).flatMap(fault -> strokes(fault.toString(), each, fault)));
  }

  private SimulatedBatch stroke(String id, @Nullable PressFault fault) {
    Random random = Seeds.stream(seed, id);
    Stroke stroke = new Stroke(fault, random);
    double duration = 89 * Math.exp(0.03 * random.nextGaussian());
    double[] times = IntStream.rangeClosed(0, (int) duration).asDoubleStream().toArray();
    double[][] values = new double[times.length][];
    double friction = 0;
    for (int sample = 0; sample < times.length; sample++) {
      double time = sample / duration;
      friction = 0.8 * friction + 0.005 * random.nextGaussian();
      values[sample] =
          new double[] {
            stroke.force(time) * (1 + friction) + FORCE_NOISE * random.nextGaussian(),
            stroke.travel(time) + TRAVEL_NOISE * random.nextGaussian()
          };
    }
    BatchData data = new BatchData(id, VARIABLES, times, values);
    return fault == null
        ? SimulatedBatch.good(data)
        : new SimulatedBatch(data, fault.toString(), stroke.onset() * duration);
  }
}
