package io.frtm.simulation.evaluation;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Status;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What the monitor said about one batch, before its onset and from then on. Times are measured from
 * the onset; a good batch, or a fault whose onset is not known, counts from its first sample.
 */
public final class Outcome {
  private final Set<Cause> standingAtOnset = EnumSet.noneOf(Cause.class);
  private final List<AlarmChange.Raised> raisedSinceOnset = new ArrayList<>();
  private long samples;
  private long charted;
  private long outOfControl;
  private long chartedBefore;
  private long outOfControlBefore;
  private boolean alarmedBefore;
  private double delay = Double.NaN;

  public void addSample(double sinceOnset, Status status) {
    int onChart = status.isCharted() ? 1 : 0;
    int out = status == Status.OUT_OF_CONTROL ? 1 : 0;
    if (sinceOnset < 0) {
      chartedBefore += onChart;
      outOfControlBefore += out;
    } else {
      samples++;
      charted += onChart;
      outOfControl += out;
    }
  }

  /** Takes alarm changes in the order in which they happened. */
  public void addAlarm(double sinceOnset, AlarmChange change) {
    if (change instanceof AlarmChange.Cleared cleared && sinceOnset < 0) {
      standingAtOnset.remove(cleared.cause());
    }
    // Silence is about the data link, and is no part of the promised alarm rate.
    if (change instanceof AlarmChange.Raised raised && raised.cause() != Cause.SILENT) {
      if (sinceOnset < 0) {
        alarmedBefore = true;
        standingAtOnset.add(raised.cause());
      } else {
        delay = raisedSinceOnset.isEmpty() ? sinceOnset : delay;
        raisedSinceOnset.add(raised);
      }
    }
  }

  /** The share of charted samples that are out of control: FAR or TDR. NaN if none is charted. */
  double signalled() {
    return (double) outOfControl / charted;
  }

  double signalledBefore() {
    return (double) outOfControlBefore / chartedBefore;
  }

  double chartedShare() {
    return (double) charted / samples;
  }

  /** Whether an alarm was on at some time from the onset. */
  public boolean alarmed() {
    return !Double.isNaN(delay) || !standingAtOnset.isEmpty();
  }

  boolean alarmedBefore() {
    return alarmedBefore;
  }

  /** Time to the first alarm; NaN if there was none, or one was already on. */
  public double delay() {
    return standingAtOnset.isEmpty() ? delay : Double.NaN;
  }

  /** Whether an alarm was raised between the onset and {@code deadline} after it. */
  public boolean raisedWithin(double deadline) {
    return delay <= deadline;
  }

  public List<AlarmChange.Raised> raisedSinceOnset() {
    return List.copyOf(raisedSinceOnset);
  }

  boolean hasSamplesFromOnset() {
    return samples > 0;
  }
}
