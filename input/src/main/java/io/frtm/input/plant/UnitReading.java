package io.frtm.input.plant;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Reasons;
import java.util.Comparator;

/**
 * A tag's value at one time, as its unit understands it.
 *
 * @param number a variable's value, with NaN for a gap; 0 or 1 for a flag
 * @param name a batch id, stage or recipe; empty if there is none
 * @param measured whether this makes a sample, or only sets the value that samples carry
 */
public record UnitReading(
    TagUse use, SampleTime time, double number, String name, boolean measured, Origin origin) {
  public static final Comparator<UnitReading> BY_TIME =
      (one, other) -> compare(one.time, other.time);

  /** Orders two timestamps, or two numbers. */
  public static int compare(SampleTime one, SampleTime other) {
    return one.kind() == other.kind() && one.kind() != SampleTime.Kind.DECIMAL
        ? Long.compare(one.bits(), other.bits())
        : Double.compare(one.number(), other.number());
  }

  public Rejection rejectLostClock() {
    return reject(
        Reasons.IMPOSSIBLE_TIME,
        "the time " + time + " is that of a device that has lost its clock");
  }

  /** The same value at a time when it was not measured. */
  public UnitReading carriedTo(SampleTime other) {
    return new UnitReading(use, other, number, name, false, origin);
  }

  /** The message is gone by now, so the rejection says what it held. */
  public Rejection reject(String reason, String detail) {
    String value = Double.isNaN(number) ? name : Double.toString(number);
    return new Rejection(
        reason, detail, null, origin, use.unit() + " " + use.label() + "=" + value + " " + time);
  }
}
