package io.frtm.core.sensor;

import io.frtm.core.data.FaultPattern;
import io.frtm.core.numeric.LeastSquares;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Tells a spike, a step, an oscillation and noise apart, from the samples round their onset. Each
 * is a regression on top of a smooth trend, with a variance of its own where it acts, and the least
 * penalised deviance wins (Schwarz 1978, Annals of Statistics 6, 461-464).
 */
final class Waveform {
  /** The variance of noise whose median size is 1. */
  private static final double QUIET_VARIANCE = 2.2;

  private static final int SAMPLES_BEFORE = 16;
  static final int LONGEST_SPIKE = 8;
  private static final int ONSETS_TRIED = 3;
  private static final int LEAST_SAMPLES = 4;
  private static final int FREQUENCIES = 28;
  private static final double LOWEST_FREQUENCY = 0.25;

  /** The weight in the regression of samples that a pattern does not predict. */
  private static final double LOUD_WEIGHT = 0.05;

  // A pattern pays for its parameters, and for the searching of its length or its frequency.
  private static final double SPIKE_PENALTY = 8;
  private static final double STEP_PENALTY = 10;
  private static final double OSCILLATION_PENALTY = 16;
  private static final double CLEAR_LEAD = 4;

  /**
   * Noise and oscillations pass through zero too, so a spike that has only just ended needs more.
   */
  private static final double SPIKE_LEAD = 17;

  private static final double LEAD_PER_QUIET_SAMPLE = 2;

  /** Samples from the onset before a lasting pattern cannot be a spike that has yet to end. */
  private static final int LASTING = 12;

  private record Fit(Diagnosis diagnosis, double deviance, double leadNeeded) {}

  private final double[] values;
  private final Map<FaultPattern, Fit> best = new EnumMap<>(FaultPattern.class);

  private Waveform(double[] values) {
    this.values = values;
  }

  /** Takes values in units of their noise, and the index at which they seem to turn unusual. */
  static Diagnosis of(double[] values, int onset) {
    if (values.length < LEAST_SAMPLES) {
      int last = values.length - 1;
      return new Diagnosis(FaultPattern.SPIKE, last < 1 || values[last] > values[last - 1], false);
    }
    int from = Math.max(0, onset - SAMPLES_BEFORE);
    Waveform waveform = new Waveform(Arrays.copyOfRange(values, from, values.length));
    int noticed = Math.min(onset, values.length - 1) - from;
    for (int start = noticed; start >= 0; start--) {
      if (start > noticed - ONSETS_TRIED) {
        waveform.tryPassing(start);
      }
      // A weak fault may have begun well before it was noticed.
      if (start > noticed - ONSETS_TRIED || start % 2 == 0) {
        waveform.tryLasting(start);
      }
    }
    Diagnosis found = waveform.winner();
    // A step is a spike until it has lasted.
    boolean young =
        found.pattern() != FaultPattern.OSCILLATING
            && !found.settled()
            && values.length - onset < ONSETS_TRIED;
    return young
        ? new Diagnosis(FaultPattern.SPIKE, waveform.rises(noticed, waveform.values.length), false)
        : found;
  }

  private void tryPassing(int start) {
    int size = values.length;
    for (int end = start + 1; end <= size && end <= start + LONGEST_SPIKE; end++) {
      int after = end;
      fit(FaultPattern.SPIKE, size - end > 1, SPIKE_PENALTY, start, end, i -> i < after ? 1 : 0);
    }
    fit(
        FaultPattern.OFFSET,
        size - start > LONGEST_SPIKE,
        STEP_PENALTY,
        start,
        size,
        i -> 1,
        i -> i - start);
  }

  private void tryLasting(int start) {
    int size = values.length;
    boolean lasting = size - start >= LASTING;
    fit(FaultPattern.NOISY, lasting, 0, start, size);
    for (int k = 0; k < FREQUENCIES; k++) {
      double frequency = LOWEST_FREQUENCY + (Math.PI - LOWEST_FREQUENCY) * k / FREQUENCIES;
      // Less than a period and a half is only a bump.
      if (frequency * (size - start) >= 3 * Math.PI) {
        fit(
            FaultPattern.OSCILLATING,
            lasting,
            OSCILLATION_PENALTY,
            start,
            size,
            i -> Math.sin(frequency * i),
            i -> Math.cos(frequency * i));
      }
    }
  }

  /** Fits a pattern that acts from {@code start} up to {@code end}, with these shapes. */
  private void fit(
      FaultPattern pattern,
      boolean settled,
      double penalty,
      int start,
      int end,
      IntToDoubleFunction... shapes) {
    int size = values.length;
    boolean loud = pattern == FaultPattern.SPIKE || pattern == FaultPattern.NOISY;
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> loud && i >= start && i < end ? LOUD_WEIGHT : 1);
    LeastSquares regression = new LeastSquares(values, weights);
    regression.add(i -> 1);
    regression.add(i -> i);
    if (size >= LASTING) {
      regression.add(i -> (double) i * i);
    }
    for (IntToDoubleFunction shape : shapes) {
      regression.add(i -> i < start ? 0 : shape.applyAsDouble(i));
    }
    double inside = 0;
    double outside = 0;
    for (int i = 0; i < size; i++) {
      double square = regression.residual(i) * regression.residual(i);
      inside += i >= start && i < end ? square : 0;
      outside += i >= start && i < end ? 0 : square;
    }
    double deviance =
        deviance(inside, end - start) + deviance(outside, size - end + start) + penalty;
    boolean directed = pattern == FaultPattern.SPIKE || pattern == FaultPattern.OFFSET;
    Fit fit =
        new Fit(
            new Diagnosis(pattern, !directed || rises(start, end), settled),
            deviance,
            pattern == FaultPattern.SPIKE
                ? Math.max(CLEAR_LEAD, SPIKE_LEAD - LEAD_PER_QUIET_SAMPLE * (size - end))
                : CLEAR_LEAD);
    best.merge(pattern, fit, (old, other) -> old.deviance <= other.deviance ? old : other);
  }

  /** Whether the first samples from the onset lie above the line of those before. */
  private boolean rises(int start, int end) {
    int last = Math.max(0, start - 1);
    int first = Math.max(0, last - LONGEST_SPIKE);
    double slope = last > first ? (values[last] - values[first]) / (last - first) : 0;
    double sum = 0;
    for (int i = start; i < Math.min(end, start + LONGEST_SPIKE); i++) {
      sum += values[i] - values[last] - slope * (i - last);
    }
    return sum > 0;
  }

  private static double deviance(double squares, int count) {
    double variance = Robust.atLeast(squares / Math.max(1, count), QUIET_VARIANCE);
    return count * Math.log(variance) + squares / variance;
  }

  private Diagnosis winner() {
    List<Fit> ranked =
        best.values().stream().sorted(Comparator.comparingDouble(Fit::deviance)).toList();
    Diagnosis first = ranked.get(0).diagnosis;
    boolean clear = ranked.get(1).deviance - ranked.get(0).deviance >= ranked.get(0).leadNeeded;
    return new Diagnosis(first.pattern(), first.high(), first.settled() && clear);
  }
}
