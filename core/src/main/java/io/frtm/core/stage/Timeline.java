package io.frtm.core.stage;

import io.frtm.core.data.Texts;
import io.frtm.core.data.Tick;
import io.frtm.core.format.v2.StateV2.TimelineV2;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns one batch's samples into ticks, in training and live alike. The clock stands still from a
 * held sample until the next that is not. A stage begins once a second sample bears it out, so a
 * name that flickers changes nothing, and a sample without one stays in its stage.
 */
public final class Timeline {
  private static final double[] NO_VALUES = new double[0];

  private double lastSeconds = Double.NEGATIVE_INFINITY;
  private double heldSeconds;
  private boolean held;
  private double[] beforeHold = NO_VALUES;
  private boolean disturbed;
  private double recoveredAt;
  private String stage = "";
  private String doubtfulStage = "";
  private double doubtfulSeconds;
  private double[] doubtfulValues = NO_VALUES;

  /** The ticks that this sample gives: none while it is held or in doubt, and two after a doubt. */
  public List<Tick> add(
      double seconds, double[] values, @Nullable String named, boolean nowHeld, Recovery recovery) {
    boolean resumed = held;
    heldSeconds += held ? seconds - lastSeconds : 0;
    lastSeconds = seconds;
    held = nowHeld;
    if (held || resumed) {
      disturbed |= recovery.moved(beforeHold, values);
    }
    if (held) {
      return List.of();
    }
    if (disturbed) {
      recoveredAt = ownSeconds(seconds) + recovery.seconds();
      disturbed = false;
    }
    remember(values);
    Tick tick = new Tick(ownSeconds(seconds), values, ownSeconds(seconds) < recoveredAt, null);
    String name = named == null || Texts.trim(named).isEmpty() ? stage() : named;
    if (name == null || same(name, stage)) {
      return doubtfulStage.isEmpty() ? List.of(tick) : List.of(settle(null), tick);
    }
    if (!doubtfulStage.isEmpty() && same(name, doubtfulStage)) {
      stage = name;
      return List.of(settle(name), tick);
    }
    doubtfulStage = name;
    doubtfulSeconds = tick.seconds();
    doubtfulValues = values.clone();
    return List.of();
  }

  /** A time from the latest sample on, without the holds. */
  public double ownSeconds(double seconds) {
    return (held ? lastSeconds : seconds) - heldSeconds;
  }

  public double lastSeconds() {
    return lastSeconds;
  }

  public boolean wasEverHeld() {
    return held || heldSeconds > 0;
  }

  /** The stage that was named last; null if none was. */
  public @Nullable String stage() {
    String latest = doubtfulStage.isEmpty() ? stage : doubtfulStage;
    return latest.isEmpty() ? null : latest;
  }

  private void remember(double[] values) {
    if (beforeHold.length < values.length) {
      beforeHold = values.clone();
    }
    for (int variable = 0; variable < values.length; variable++) {
      beforeHold[variable] =
          Double.isNaN(values[variable]) ? beforeHold[variable] : values[variable];
    }
  }

  private Tick settle(@Nullable String enters) {
    Tick tick = new Tick(doubtfulSeconds, doubtfulValues, doubtfulSeconds < recoveredAt, enters);
    doubtfulStage = "";
    doubtfulValues = NO_VALUES;
    return tick;
  }

  private static boolean same(String name, String other) {
    return name.equals(other) || (!other.isEmpty() && Texts.fold(name).equals(Texts.fold(other)));
  }

  public TimelineV2 stored() {
    return new TimelineV2(
        lastSeconds,
        heldSeconds,
        held,
        beforeHold.clone(),
        disturbed,
        recoveredAt,
        stage,
        doubtfulStage,
        doubtfulSeconds,
        doubtfulValues);
  }

  public static Timeline of(TimelineV2 stored) {
    Timeline timeline = new Timeline();
    timeline.lastSeconds = stored.lastSeconds();
    timeline.heldSeconds = stored.heldSeconds();
    timeline.held = stored.held();
    timeline.beforeHold = stored.beforeHold();
    timeline.disturbed = stored.disturbed();
    timeline.recoveredAt = stored.recoveredAt();
    timeline.stage = stored.stage();
    timeline.doubtfulStage = stored.doubtfulStage();
    timeline.doubtfulSeconds = stored.doubtfulSeconds();
    timeline.doubtfulValues = stored.doubtfulValues();
    return timeline;
  }
}
