package io.frtm.core.sensor;

import io.frtm.core.data.FaultPattern;
import io.frtm.core.format.v2.StateV2.SensorPastV2;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import io.frtm.core.smoothing.Signal;

/**
 * The recent past of one variable in one batch, in constant space. Innovations are counted in the
 * variable's {@link Signal#noise}.
 */
public final class SensorPast {
  private static final int KEPT_SAMPLES = 32;

  /** The weight of a new sample in the unrest. */
  private static final double UNREST_GAIN = 1.0 / 16;

  /** With this bound and the logarithm, a valve's step hardly lifts the unrest. */
  private static final double LARGEST_UNREST = 8;

  private static final double UNREST_SHIFT = 0.5;
  private static final double USUAL_UNREST = Math.log(1 + UNREST_SHIFT);

  /** The reference value and the bound of the cumulative sum that dates a fault (Page 1954). */
  private static final double USUAL_SQUARE = 7;

  private static final double LARGEST_SQUARE = 60;

  /** With these bounds, a valve's step some minutes ago is not taken for the onset. */
  private static final double LARGEST_EXCESS = 28;

  private static final int OLDEST_ONSET = 16;

  /** After a gap of so many usual intervals, the smoother needs some samples to catch up. */
  private static final double GAP = 5;

  private static final int SETTLING_SAMPLES = 8;

  /** A turn that is more than noise, and how many times larger a step is that it does not undo. */
  private static final double LEAST_TURN = 7;

  private static final double LOPSIDED = 4;

  private final float[] recent = new float[KEPT_SAMPLES];
  private int kept;
  private int next;
  private double lastValue = Double.NaN;
  private double lastSeconds;
  private double repeats;
  private double jump = Double.NaN;
  private double spike = Double.NaN;
  private int unsettled;
  private double unrest = USUAL_UNREST;
  private double excess;
  private int excessSamples;

  /**
   * Takes a finite value.
   *
   * @param innovation the smoother's; NaN if it had no prediction
   */
  public void add(
      SensorRange sensor, Signal signal, double seconds, double value, double innovation) {
    boolean repeated = value == lastValue && value > sensor.lowest() && value < sensor.highest();
    // Neither a gap nor quicker polling of the same reading makes a run longer.
    repeats =
        repeated
            ? repeats + Math.max(0, Math.min(1, (seconds - lastSeconds) / sensor.interval()))
            : 0;
    unsettled =
        seconds - lastSeconds > GAP * sensor.interval() && kept > 0
            ? SETTLING_SAMPLES
            : Math.max(0, unsettled - 1);
    lastValue = value;
    lastSeconds = seconds;
    unrest = unsettled > 0 ? USUAL_UNREST : unrest;
    if (Double.isNaN(innovation) || unsettled > 0) {
      kept = 0;
      excess = 0;
    } else {
      double size = Math.abs(innovation) / signal.noise();
      jump = Robust.atLeast(jump, size);
      unrest += UNREST_GAIN * (Math.log(Math.min(size, LARGEST_UNREST) + UNREST_SHIFT) - unrest);
      excess = Math.max(0, excess + Math.min(size * size, LARGEST_SQUARE) - USUAL_SQUARE);
      excess = Math.min(excess, LARGEST_EXCESS);
    }
    excessSamples = excess > 0 ? Math.min(excessSamples + 1, OLDEST_ONSET) : 0;
    keep((float) (signal.standardise(value) / signal.noise()));
    spike = kept < 3 ? spike : Robust.atLeast(spike, thereAndBack());
  }

  /** Begins the span over which the next {@link #jump} and {@link #spike} are taken. */
  public void forgetPeaks() {
    jump = Double.NaN;
    spike = Double.NaN;
  }

  /** The farthest that the value went and came back since the last review; NaN if not known. */
  public double spike() {
    return spike;
  }

  /** The largest innovation since the last review; NaN if there was none. */
  public double jump() {
    return jump;
  }

  /** The running mean of the logarithm of the innovations' size. */
  public double unrest() {
    return unrest;
  }

  /** For how many usual intervals the value has not changed, unless it rests at an extreme. */
  public double repeats() {
    return repeats;
  }

  /** What the latest disturbance looks like. */
  public Diagnosis waveform() {
    return Waveform.of(
        PackedArrays.doubles(oldestFirst()),
        Math.max(0, kept - (excessSamples > 0 ? excessSamples : OLDEST_ONSET)));
  }

  /**
   * The same, unless the values have turned back a little after a far larger step. Where that step
   * is usual, the fault is the drift that follows it.
   */
  public Diagnosis turn() {
    float[] values = oldestFirst();
    int last = values.length - 1;
    int first = Math.max(0, last - Waveform.LONGEST_SPIKE - 2);
    float step = values[last] - values[first];
    float back = 0;
    for (int i = first; i < last; i++) {
      back = Math.max(back, Math.signum(step) * (values[i] - values[last]));
    }
    return back >= LEAST_TURN && Math.abs(step) > LOPSIDED * back
        ? new Diagnosis(FaultPattern.OFFSET, step < 0, true)
        : waveform();
  }

  /** How far the last few values reach beyond both the newest and one before them. */
  private double thereAndBack() {
    float newest = ago(0);
    float highest = ago(1);
    float lowest = highest;
    float most = 0;
    for (int age = 2; age < Math.min(kept, Waveform.LONGEST_SPIKE + 2); age++) {
      float before = ago(age);
      float up = highest - (before > newest ? before : newest);
      float down = (before < newest ? before : newest) - lowest;
      most = up > most ? up : most;
      most = down > most ? down : most;
      highest = before > highest ? before : highest;
      lowest = before < lowest ? before : lowest;
    }
    return most;
  }

  private float ago(int age) {
    int at = next - 1 - age;
    return recent[at < 0 ? at + KEPT_SAMPLES : at];
  }

  private void keep(float value) {
    recent[next] = value;
    next = next + 1 == KEPT_SAMPLES ? 0 : next + 1;
    kept = Math.min(kept + 1, KEPT_SAMPLES);
  }

  private float[] oldestFirst() {
    float[] values = new float[kept];
    for (int i = 0; i < kept; i++) {
      values[i] = ago(kept - 1 - i);
    }
    return values;
  }

  public SensorPastV2 stored() {
    return new SensorPastV2(
        lastValue,
        lastSeconds,
        repeats,
        jump,
        spike,
        unsettled,
        unrest,
        excess,
        excessSamples,
        oldestFirst());
  }

  public static SensorPast of(SensorPastV2 stored) {
    SensorPast past = new SensorPast();
    past.lastValue = stored.lastValue();
    past.lastSeconds = stored.lastSeconds();
    past.repeats = stored.repeats();
    past.jump = stored.jump();
    past.spike = stored.spike();
    past.unsettled = stored.unsettled();
    past.unrest = stored.unrest();
    past.excess = stored.excess();
    past.excessSamples = stored.excessSamples();
    for (float value : stored.recent()) {
      past.keep(value);
    }
    return past;
  }
}
