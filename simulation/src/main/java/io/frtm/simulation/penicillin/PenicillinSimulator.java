package io.frtm.simulation.penicillin;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import io.frtm.simulation.Seeds;
import io.frtm.simulation.SimulatedBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws fed-batch penicillin fermentations. Their clock is in hours. A batch is fixed by the seed
 * and its id, and a faulty one follows the good batch of the same id until the onset.
 *
 * @param intervalHours time between samples, a multiple of 0.1
 * @param hours where to stop recording; {@link #WHOLE_BATCH} runs until the feed is used up
 */
public record PenicillinSimulator(
    CultureVariation variation, double intervalHours, double hours, long seed) {
  public static final List<String> VARIABLES = Fermenter.VARIABLES;
  public static final double WHOLE_BATCH = Double.POSITIVE_INFINITY;
  private static final double TYPICAL_HOURS = 460;

  public PenicillinSimulator {
    double steps = intervalHours * Fermenter.STEPS_PER_HOUR;
    if (!(steps > 0.5 && intervalHours <= 24) || Math.abs(steps - Math.rint(steps)) > 1e-9) {
      throw new InputException(
          "the sampling interval must be a multiple of 0.1 h, up to 24 h, not " + intervalHours);
    }
    if (!(hours >= intervalHours)) {
      throw new InputException(
          "a batch must last at least one sampling interval, not " + hours + " h");
    }
  }

  /** Good batches named {@code prefix-0001} and so on. */
  public List<BatchData> good(String prefix, int count) {
    return IntStream.rangeClosed(1, count)
        .parallel()
        .mapToObj(number -> good(SimulatedBatch.id(prefix, number)).data())
        .toList();
  }

  public SimulatedBatch good(String id) {
    return run(id, null, 0, 0);
  }

  /** An onset drawn evenly from between 20 and 70 % of the time recorded. */
  public double randomOnset(String id) {
    double share = 0.2 + 0.5 * Seeds.stream(seed, id + "/onset").nextDouble();
    return share * Math.min(hours, TYPICAL_HOURS);
  }

  /**
   * A batch with a fault from {@code onsetHours}, or from the start of feeding if that is later and
   * the fault is in the feed. If the batch ends before then, it is a good one.
   */
  public SimulatedBatch faulty(
      String id, FermenterFault fault, double magnitude, double onsetHours) {
    fault.checkMagnitude(magnitude);
    checkOnset(onsetHours);
    return run(id, fault, magnitude, onsetHours);
  }

  public void checkOnset(double onsetHours) {
    if (!(onsetHours >= 0 && onsetHours < Math.min(hours, TYPICAL_HOURS))) {
      throw new InputException("the onset must lie within the batch, not at " + onsetHours + " h");
    }
  }

  private SimulatedBatch run(
      String id, @Nullable FermenterFault fault, double magnitude, double earliestOnset) {
    Conditions plant = new Conditions();
    Fermenter fermenter =
        new Fermenter(
            variation.draw(Seeds.stream(seed, id)),
            plant,
            Seeds.stream(seed, id + "/loops"),
            Seeds.stream(seed, id + "/meters"));
    long stepsPerSample = Math.round(intervalHours * Fermenter.STEPS_PER_HOUR);
    List<double[]> rows = new ArrayList<>();
    double onset = Double.NaN;
    for (int step = 0; hourOf(step) <= hours && !fermenter.isFinished(); step++) {
      if (step % stepsPerSample == 0) {
        rows.add(fermenter.read());
      }
      double now = hourOf(step);
      if (fault != null && now >= earliestOnset && (fermenter.isFeeding() || !fault.needsFeed())) {
        onset = Double.isNaN(onset) ? now : onset;
        plant.restore();
        fault.apply(plant, magnitude, now - onset);
      }
      fermenter.step();
    }
    double[] times =
        IntStream.range(0, rows.size()).mapToDouble(i -> hourOf(i * stepsPerSample)).toArray();
    BatchData data = new BatchData(id, VARIABLES, times, rows.toArray(double[][]::new));
    return fault != null && onset < data.duration()
        ? new SimulatedBatch(data, fault.label(), onset)
        : SimulatedBatch.good(data);
  }

  private static double hourOf(long step) {
    return (double) step / Fermenter.STEPS_PER_HOUR;
  }
}
