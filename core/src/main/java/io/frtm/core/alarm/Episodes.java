package io.frtm.core.alarm;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The alarms of one batch. An alarm on the charts clears only after the evidence has stayed well
 * below its threshold for a while, so it does not flap. An overrun never clears.
 */
public final class Episodes {
  private static final double CLEARING_LEVEL = 0.7;

  /** Share of a typical batch for which the level must stay low. */
  private static final double CLEARING_SPAN = 0.1;

  private @Nullable Cause open;
  private double lastLoud;
  private boolean overran;
  private int raised;

  /** Takes the level at a review, with the clock as a share of a typical batch. */
  public List<AlarmChange> review(double level, double clock, Supplier<AlarmChange.Raised> why) {
    if (level >= CLEARING_LEVEL) {
      lastLoud = clock;
    }
    if (open == null && level >= 1) {
      AlarmChange.Raised alarm = why.get();
      open = alarm.cause();
      raised++;
      return List.of(alarm);
    }
    if (open != null && clock - lastLoud >= CLEARING_SPAN) {
      AlarmChange cleared = new AlarmChange.Cleared(open);
      open = null;
      return List.of(cleared);
    }
    return List.of();
  }

  /** Notes that the batch has run too long; true the first time. */
  public boolean overrun() {
    if (overran) {
      return false;
    }
    overran = true;
    raised++;
    return true;
  }

  public void endEarly() {
    raised++;
  }

  public int raised() {
    return raised;
  }

  public Episodes copy() {
    Episodes copy = new Episodes();
    copy.open = open;
    copy.lastLoud = lastLoud;
    copy.overran = overran;
    copy.raised = raised;
    return copy;
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeUTF(open == null ? "" : open.name());
    out.writeDouble(lastLoud);
    out.writeBoolean(overran);
    out.writeInt(raised);
  }

  public static Episodes readFrom(DataInput in) throws IOException {
    Episodes episodes = new Episodes();
    String cause = in.readUTF();
    episodes.open = cause.isEmpty() ? null : Cause.valueOf(cause);
    episodes.lastLoud = in.readDouble();
    episodes.overran = in.readBoolean();
    episodes.raised = in.readInt();
    return episodes;
  }
}
