package io.frtm.job.kafka.source;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How far apart checkpoints should be, so that slow ones leave time for scoring. Times are in ms.
 */
public final class CheckpointPace {

  /** An alarm waits half of this on average to be committed. */
  public static final Duration USUAL = Duration.ofSeconds(1);

  /** While checkpoints are slow. */
  public static final Duration SPACED = Duration.ofSeconds(5);

  /** While they are slow and the job is behind. Alarms then gain more from its catching up. */
  public static final Duration LONGEST = Duration.ofSeconds(20);

  private static final long SLOW_MILLIS = 500;
  private static final int SLOW_IN_A_ROW = 3;

  /** A job that is behind takes checkpoints for one part of its time in so many. */
  private static final int PARTS_WHEN_BEHIND = 15;

  private final Set<Integer> tasksBehind = new HashSet<>();
  private long latest;
  private long began;
  private long took;
  private boolean running;
  private int slow;
  private boolean requested;

  /** Not known at first: Flink remembers what was declared before a failover. */
  private @Nullable Boolean backlog;

  void began(long checkpoint, long now) {
    latest = checkpoint;
    began = now;
    running = true;
    requested = false;
  }

  /** Takes a checkpoint that was completed or given up. */
  void ended(long checkpoint, long now) {
    running = checkpoint < latest;
    took = running ? Math.max(took, SLOW_MILLIS + 1) : now - began;
    slow = took > SLOW_MILLIS ? Math.min(SLOW_IN_A_ROW, slow + 1) : 0;
  }

  void setBehind(int task, boolean behind) {
    if (behind) {
      tasksBehind.add(task);
    } else {
      tasksBehind.remove(task);
    }
  }

  /**
   * Declares a backlog, during which the longest interval applies; Flink has no other lever. Ending
   * it for an instant brings on a checkpoint after the usual interval.
   */
  void keep(long now, Consumer<Boolean> flink) {
    if (Boolean.TRUE.equals(backlog) && !requested && dueSoon(now)) {
      requested = true;
      declare(false, flink);
    }
    declare(spaced(), flink);
  }

  private void declare(boolean wanted, Consumer<Boolean> flink) {
    if (backlog == null || backlog != wanted) {
      backlog = wanted;
      flink.accept(wanted);
    }
  }

  /** Whether checkpoints should be further apart than usual. */
  boolean spaced() {
    return interval() > USUAL.toMillis();
  }

  /** Whether the next checkpoint is due within the usual interval. */
  boolean dueSoon(long now) {
    return !running && now + USUAL.toMillis() >= began + interval();
  }

  private long interval() {
    long upToDate = (slow == SLOW_IN_A_ROW ? SPACED : USUAL).toMillis();
    return tasksBehind.isEmpty()
        ? upToDate
        : Math.max(upToDate, Math.min(LONGEST.toMillis(), PARTS_WHEN_BEHIND * took));
  }
}
