package io.frtm.simulation.paper;

import io.frtm.core.data.BatchData;
import io.frtm.simulation.Seeds;
import io.frtm.simulation.SimulatedBatch;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws batches of the paper's simulation study. A batch is fixed by the seed and its id, so sets
 * that must be independent need different ids.
 *
 * @param samples evenly spaced samples in each batch
 */
public record StudySimulator(Scenario scenario, Misalignment misalignment, int samples, long seed) {
  public static final List<String> VARIABLES = List.of("y");
  public static final int PAPER_SAMPLES = 100;
  private static final double NOISE_SD = 0.2;

  public StudySimulator(Scenario scenario, Misalignment misalignment, long seed) {
    this(scenario, misalignment, PAPER_SAMPLES, seed);
  }

  /** Good batches named {@code prefix-0001} and so on. */
  public List<BatchData> good(String prefix, int count) {
    return batches(prefix, count, null).stream().map(SimulatedBatch::data).toList();
  }

  /** Batches named {@code prefix-0001} and so on; good ones if {@code shift} is null. */
  public List<SimulatedBatch> batches(String prefix, int count, @Nullable Shift shift) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> batch(SimulatedBatch.id(prefix, number), shift))
        .toList();
  }

  /** One batch; a good one if {@code shift} is null. */
  public SimulatedBatch batch(String id, @Nullable Shift shift) {
    StudyCurve curve = truth(id, shift);
    Random noise = Seeds.stream(seed, id + "/noise");
    double[] times = new double[samples];
    double[][] values = new double[samples][1];
    for (int i = 0; i < samples; i++) {
      times[i] = curve.duration() * i / (samples - 1);
      values[i][0] = curve.value(times[i]) + NOISE_SD * noise.nextGaussian();
    }
    BatchData data = new BatchData(id, VARIABLES, times, values);
    return shift == null
        ? SimulatedBatch.good(data)
        : new SimulatedBatch(data, shift.name(), curve.onset());
  }

  /** The curve and warping from which {@link #batch} draws the same arguments. */
  public StudyCurve truth(String id, @Nullable Shift shift) {
    return new StudyCurve(scenario, misalignment, shift, Seeds.stream(seed, id));
  }
}
