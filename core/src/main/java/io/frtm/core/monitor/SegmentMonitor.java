package io.frtm.core.monitor;

import io.frtm.core.alarm.Attribution;
import io.frtm.core.alarm.Episodes;
import io.frtm.core.alarm.RunningEvidence;
import io.frtm.core.chart.FollowerState;
import io.frtm.core.chart.Signatures;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Tick;
import io.frtm.core.evidence.Check;
import io.frtm.core.evidence.Observation;
import io.frtm.core.evidence.Review;
import io.frtm.core.evidence.Reviewer;
import io.frtm.core.segment.Segment;
import io.frtm.core.sensor.GrossValue;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.smoothing.Signals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores batches in one segment: its charts against their limits, and the case for an alarm. */
final class SegmentMonitor {
  /** Below this level a quick fault is not worth waiting for. */
  private static final double WORTH_WAITING = 0.3;

  /** From this level, ten times the largest innovation of good batches, nothing is waited for. */
  private static final double URGENT = 6;

  private final Segment segment;
  private final Reviewer reviewer;
  private final Reviewer.Depth depth;
  private final List<String> variables;

  SegmentMonitor(Segment segment, List<SensorRange> sensors, Reviewer.Depth depth) {
    this.depth = depth;
    this.segment = segment;
    reviewer = segment.newReviewer(sensors);
    variables = segment.signals().names();
  }

  Segment segment() {
    return segment;
  }

  Reviewer reviewer() {
    return reviewer;
  }

  /** Charts a sample, and adds its review to the batch's evidence. */
  Check take(BatchState state, Tick tick) {
    Check check = reviewer.take(state.visit, state.sensors, tick, depth);
    if (check instanceof Check.Charted charted) {
      add(state, charted.review());
    }
    return check;
  }

  /** Adds the review of the finished segment to the batch's evidence, and returns it. */
  @Nullable Review finish(BatchState state, double ownSeconds) {
    Review review = reviewer.finish(state.visit, state.sensors, ownSeconds);
    add(state, review);
    return review;
  }

  double clock(BatchState state, double ownSeconds) {
    return reviewer.clock(state.visit, ownSeconds);
  }

  /** The seconds that the segment has left. */
  double remaining(BatchState state, double ownSeconds, double position) {
    Signals signals = segment.signals();
    double steps =
        segment.timeLeft().remaining(clock(state, ownSeconds), position, signals.steps());
    return signals.seconds(steps) * state.visit.shift(segment.frame()).slowness();
  }

  /** The case against a batch; {@code review} is that of its latest sample, if it had one. */
  Episodes.Case against(BatchState state, @Nullable Review review) {
    return new Episodes.Case() {
      @Override
      public double level() {
        return state.evidence.level();
      }

      @Override
      public boolean undecided() {
        RunningEvidence.Suspect suspect = state.evidence.suspect(segment.standards());
        return suspect != null
            && suspect.level() >= WORTH_WAITING
            && (suspect.level() < URGENT || suspect.evidence().conclusive())
            && !suspect.evidence().diagnose(state.sensors.get(suspect.variable())).settled();
      }

      @Override
      public AlarmChange.Raised explain(@Nullable GrossValue gross) {
        return SegmentMonitor.this.explain(state, review, gross);
      }
    };
  }

  private void add(BatchState state, @Nullable Review review) {
    if (review != null) {
      state.evidence.add(review, segment.standards(), !state.episodes.waiting());
    }
  }

  private AlarmChange.Raised explain(
      BatchState state, @Nullable Review review, @Nullable GrossValue gross) {
    Attribution attribution = new Attribution(segment.standards(), state.evidence, variables);
    Observation now =
        review == null ? reviewer.observe(state.visit, state.sensors) : review.observation();
    if (now != null) {
      attribution.weigh(now);
      FollowerState followed = state.visit.followed();
      Signatures signatures =
          reviewer.projector().signatures(followed.curves(), reviewer.follower().align(followed));
      if (signatures != null) {
        attribution.arbitrate(signatures);
      }
    }
    boolean quick = attribution.addQuickFaults(state.sensors);
    if (gross != null && !quick && state.evidence.level() < 1) {
      attribution.blame(gross.variable(), gross.high());
    }
    return attribution.alarm();
  }
}
