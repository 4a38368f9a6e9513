package io.frtm.simulation.reactor;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Keeps a batch's readings, as well or as badly as the plant does. */
final class Historian {
  private static final double COARSE_STEP = 5;
  private static final double DEAD_BAND = 3;
  private static final double JACKET_TOP = 100;

  /** Gaps and changes of rate begin within this many samples. */
  private static final int SPAN = 1000;

  private final Set<Complication> complications;
  private final BitSet dropped = new BitSet();
  private final BitSet blank = new BitSet();
  private final Sensor blanked;
  private final double[] stored = new double[Sensor.values().length];
  private final List<double[]> rows = new ArrayList<>();
  private final List<Situation> situations = new ArrayList<>();
  private final DoubleStream.Builder times = DoubleStream.builder();
  private int slowFrom = Integer.MAX_VALUE;
  private int slowEvery = 1;
  private int count;

  Historian(Set<Complication> complications, Random random) {
    this.complications = complications;
    blanked = List.of(Sensor.values()).get(random.nextInt(stored.length));
    if (complications.contains(Complication.GAPS)) {
      for (BitSet gaps : List.of(dropped, dropped, blank)) {
        int first = 1 + random.nextInt(SPAN);
        gaps.set(first, first + 4 + random.nextInt(21));
      }
    }
    if (complications.contains(Complication.RATE_CHANGE) && random.nextBoolean()) {
      slowFrom = random.nextInt(SPAN);
      slowEvery = random.nextBoolean() ? 2 : 4;
    }
  }

  void add(double seconds, double[] readings, Situation situation) {
    int sample = count++;
    for (Sensor sensor : Sensor.values()) {
      stored[sensor.column()] = kept(sensor, readings[sensor.column()]);
    }
    if (!dropped.get(sample) && (sample < slowFrom || sample % slowEvery == 0)) {
      double[] row = stored.clone();
      if (blank.get(sample)) {
        row[blanked.column()] = Double.NaN;
      }
      times.add(seconds);
      rows.add(row);
      situations.add(situation);
    }
  }

  BatchData batch(String id, double began) {
    return new BatchData(
        id,
        ReactorSimulator.VARIABLES,
        times.build().toArray(),
        rows.toArray(double[][]::new),
        situations,
        began);
  }

  private double kept(Sensor sensor, double reading) {
    double last = stored[sensor.column()];
    return switch (sensor) {
      case TEMP, LEVEL ->
          complications.contains(Complication.COARSE)
              ? rounded(reading, COARSE_STEP * sensor.noise)
              : reading;
      case JACKET ->
          complications.contains(Complication.SATURATING) ? Math.min(JACKET_TOP, reading) : reading;
      case PRESSURE, POWER ->
          complications.contains(Complication.ON_CHANGE)
                  && count > 1
                  && Math.abs(reading - last) < DEAD_BAND * sensor.noise
              ? last
              : reading;
      // A flow meter shows zero below its cut-off.
      case FEED -> reading < 10 * sensor.noise ? 0 : reading;
    };
  }

  private static double rounded(double value, double step) {
    return step * Math.rint(value / step);
  }
}
