package io.frtm.core.chart;

import io.frtm.core.data.BatchData;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.AlignerState;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Smooths and registers batches as their samples come. The trainer replays its batches through this
 * too, so limits hold for what runs live. An instance serves one thread.
 */
public final class Tracker {
  /** Samples that only start the spline off. */
  public static final int WARM_UP_SAMPLES = 3;

  private static final int LEAST_WARM_UP_STEPS = 2;

  /** With a bound on reviews, denser sampling gives no more chances of a false alarm. */
  private static final int REVIEWS_PER_STEP = 4;

  /** What a sample calls for. */
  public enum Step {
    NO_VALUES,
    WARM_UP,
    CHART,
    /** The charts, and a review of the evidence for an alarm. */
    REVIEW
  }

  private final Signals signals;
  private final int warmUpSteps;
  private final Smoother smoother;
  private final @Nullable Aligner aligner;
  private final Warping warping = new Warping();

  public Tracker(Tracking tracking) {
    signals = tracking.signals();
    warmUpSteps = Math.max(LEAST_WARM_UP_STEPS, tracking.grid().stride());
    smoother = new Smoother(signals, tracking.settings().count(Setting.LAG));
    aligner = tracking.method().aligns() ? tracking.newAligner() : null;
  }

  public Track start() {
    return new Track(smoother.start(), new AlignerState());
  }

  /** Takes one sample, in the variables' own units. The clock must not go back. */
  public Step add(Track track, double clock, double[] values) {
    if (!anyValue(values)) {
      return Step.NO_VALUES;
    }
    smoother.add(track.smoother(), clock, values);
    track.countSample();
    if (aligner != null) {
      aligner.advance(track.aligner(), track.curves());
    }
    if (track.samples() <= WARM_UP_SAMPLES || clock < warmUpSteps) {
      return Step.WARM_UP;
    }
    return track.startReview((int) (clock * REVIEWS_PER_STEP)) ? Step.REVIEW : Step.CHART;
  }

  /**
   * The warping so far of a track that has a sample; the clock itself for a method that does not
   * align. It is valid until the next call.
   */
  public Warping align(Track track) {
    if (aligner != null) {
      aligner.align(track.aligner(), track.curves(), warping);
    } else {
      double clock = Math.min(track.curves().now(), signals.steps());
      warping.clear();
      warping.add(0, 0);
      warping.add(clock, clock / signals.steps());
    }
    return warping;
  }

  /** Feeds a stored batch up to {@code lastClock}, and calls {@code review} at each review. */
  public Track replay(BatchData batch, double lastClock, Consumer<Track> review) {
    Track track = start();
    for (int sample = 0; sample < batch.size(); sample++) {
      double clock = signals.clock(batch.seconds()[sample]);
      if (clock <= lastClock && add(track, clock, batch.values()[sample]) == Step.REVIEW) {
        review.accept(track);
      }
    }
    return track;
  }

  private static boolean anyValue(double[] values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        return true;
      }
    }
    return false;
  }
}
