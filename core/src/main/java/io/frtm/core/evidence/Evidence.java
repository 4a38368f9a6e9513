package io.frtm.core.evidence;

import io.frtm.core.mfpca.Projection;
import io.frtm.core.sensor.Diagnosis;
import io.frtm.core.sensor.SensorPast;
import org.jspecify.annotations.Nullable;

/**
 * One kind of evidence against a batch. A new kind is a class like {@link SpikeEvidence} and a line
 * in {@link EvidenceKinds}: training, the model file, the state and the alarm follow from that.
 */
public interface Evidence {
  /** What it is about. */
  enum Subject {
    BATCH,
    /** It has a value for each variable. */
    VARIABLE,
    /** It only helps to explain an alarm, and raises none. */
    PACE
  }

  /** How its values become a case against the batch. */
  enum Form {
    /** A z-score against good batches, averaged over a few steps. Only high ones count. */
    CHART,
    /** A z-score averaged over more steps, in either direction. */
    OFFSET,
    /** By how much it exceeds all that good batches show near that place. */
    EXCESS
  }

  /** What its usual size goes by. */
  enum Axis {
    TEMPLATE,
    CLOCK,
    /** It is measured once, when the segment ends. */
    END;

    /** The step at which a baseline is read, at a clock and a template position in steps. */
    public double step(double clock, double position) {
      return this == TEMPLATE ? position : this == CLOCK ? clock : 0;
    }
  }

  /** Its name in model files and state. It must never change. */
  String key();

  Subject subject();

  Form form();

  default Axis axis() {
    return Axis.TEMPLATE;
  }

  /**
   * For {@link Form#EXCESS}, the least excess that may raise an alarm. Otherwise how many times the
   * common threshold it takes.
   */
  default double reluctance() {
    return 1;
  }

  /** For {@link Form#EXCESS}, the share of the segment that counts as near a place. */
  default double reach() {
    return 0.03;
  }

  /** For {@link Form#EXCESS}, the share of batches that may lie above the ceiling at a place. */
  default double spared() {
    return 0.01;
  }

  /** Its value, on a scale where good batches are about normal; NaN if there is none now. */
  double measure(Observation now, int variable);

  /** The projection that shows which variables are behind it, if it has one of its own. */
  default @Nullable Projection projection(Observation now) {
    return null;
  }

  /** What a variable that it accuses looks like. */
  default Diagnosis diagnose(SensorPast past) {
    return past.waveform();
  }

  /** Whether it names the fault even when other quick evidence is stronger. */
  default boolean conclusive() {
    return false;
  }

  /** How many values it has. */
  default int width(int variables) {
    return subject() == Subject.VARIABLE ? variables : 1;
  }
}
