package io.frtm.core.alarm;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.format.v2.StateV2.EpisodesV2;
import io.frtm.core.sensor.GrossValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The alarms of one batch. One on the evidence clears only after that has stayed well below its
 * threshold for a while, so it does not flap. One about a length or a stage never clears.
 */
public final class Episodes {
  private static final double CLEARING_LEVEL = 0.7;

  /** Share of a typical batch for which the level must stay low. */
  private static final double CLEARING_SPAN = 0.1;

  /**
   * The level shown while an alarm waits for its pattern, since 1 means that it has been raised.
   */
  private static final double WAITING_LEVEL = 0.99;

  // An alarm waits no longer than this for a quick fault to show its pattern.
  private static final int MOST_WAITED_SAMPLES = 16;
  private static final int LEAST_WAITED_SAMPLES = 2;
  private static final double MOST_WAITED_SHARE = 0.02;

  /** The batch at the moment of a decision. */
  public interface Case {
    /** The running evidence's level. */
    double level();

    /** Whether a quick fault shows whose pattern a few more samples would tell. */
    boolean undecided();

    AlarmChange.Raised explain(@Nullable GrossValue gross);
  }

  /** When a decision is asked for. */
  public enum Occasion {
    /** A charted sample between reviews. */
    CHARTED,
    REVIEWED,
    UNCHARTED,
    /** The segment has ended, so nothing can wait. */
    CLOSING
  }

  private @Nullable Cause open;
  private double lastLoud;
  private int raised;
  private @Nullable GrossValue gross;
  private int waitedSamples;
  private double waitingSince;

  /** Notes a gross value, which the next decision acts on. */
  public void accuse(GrossValue value) {
    gross = gross == null ? value : gross;
  }

  /** Whether an alarm is due, and only waits for its pattern. */
  public boolean waiting() {
    return waitedSamples > 0;
  }

  /**
   * Raises or clears the alarm on the evidence, and returns the level to show.
   *
   * @param share the batch's clock as a share of a typical batch
   */
  public double decide(Occasion occasion, double share, Case batch, List<AlarmChange> changes) {
    boolean due =
        occasion == Occasion.REVIEWED
            || occasion == Occasion.CLOSING
            || waiting()
            || (gross != null && occasion == Occasion.UNCHARTED);
    if (!due) {
      return batch.level();
    }
    double level = Math.max(batch.level(), gross != null || waiting() ? 1 : 0);
    if (level >= CLEARING_LEVEL) {
      lastLoud = share;
    }
    if (open == null && level >= 1) {
      if (mayWait(occasion, share) && batch.undecided()) {
        waitingSince = waitedSamples++ == 0 ? share : waitingSince;
        return WAITING_LEVEL;
      }
      AlarmChange.Raised alarm = batch.explain(gross);
      open = alarm.cause();
      raise(alarm, changes);
    } else if (open != null && occasion == Occasion.REVIEWED && share - lastLoud >= CLEARING_SPAN) {
      changes.add(new AlarmChange.Cleared(open));
      open = null;
    }
    gross = null;
    waitedSamples = 0;
    return level;
  }

  private boolean mayWait(Occasion occasion, double share) {
    boolean charted = occasion == Occasion.CHARTED || occasion == Occasion.REVIEWED;
    return charted
        && (waitedSamples < LEAST_WAITED_SAMPLES
            || (waitedSamples < MOST_WAITED_SAMPLES && share - waitingSince < MOST_WAITED_SHARE));
  }

  /** Raises an alarm, whether or not another is open. */
  public void raise(AlarmChange.Raised alarm, List<AlarmChange> changes) {
    raised++;
    changes.add(alarm);
  }

  public int raised() {
    return raised;
  }

  public EpisodesV2 stored() {
    return new EpisodesV2(
        open == null ? "" : open.name(),
        lastLoud,
        raised,
        gross == null ? -1 : gross.variable(),
        gross != null && gross.high(),
        waitedSamples,
        waitingSince);
  }

  public static Episodes of(EpisodesV2 stored) {
    Episodes episodes = new Episodes();
    episodes.open = stored.openCause().isEmpty() ? null : Cause.valueOf(stored.openCause());
    episodes.lastLoud = stored.lastLoud();
    episodes.raised = stored.raised();
    episodes.gross =
        stored.grossVariable() < 0
            ? null
            : new GrossValue(stored.grossVariable(), stored.grossHigh());
    episodes.waitedSamples = stored.waitedSamples();
    episodes.waitingSince = stored.waitingSince();
    return episodes;
  }
}
