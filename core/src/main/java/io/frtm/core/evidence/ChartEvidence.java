package io.frtm.core.evidence;

import io.frtm.core.chart.Frame;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.settings.Method;
import org.jspecify.annotations.Nullable;

/** The logarithms of T² and SPE, in each of three views of a batch. */
public enum ChartEvidence implements Evidence {
  T2("t2", Axis.TEMPLATE, 1),
  SPE("spe", Axis.TEMPLATE, 1),
  /** It seldom sees what the others miss, and odd but good batches excite it. */
  CLOCK_T2("clock-t2", Axis.CLOCK, 1.5),
  /** A fault that alignment explains away. */
  CLOCK_SPE("clock-spe", Axis.CLOCK, 1),
  /** A shape that shows only in the finished segment. Their tails are heavy. */
  STRETCHED_T2("stretched-t2", Axis.END, 1.25),
  STRETCHED_SPE("stretched-spe", Axis.END, 1.25);

  /** Unaligned, an edge that comes a little early is far out, and that is no fault. */
  private static final double STRETCHED_CLIP = 4;

  private final String key;
  private final Axis axis;
  private final double reluctance;

  ChartEvidence(String key, Axis axis, double reluctance) {
    this.key = key;
    this.axis = axis;
    this.reluctance = reluctance;
  }

  /** T² as a score gives it. A pointwise chart has its largest squared z-score there. */
  public static double t2(Frame frame, Projection primary) {
    return frame.method() == Method.PW ? primary.largestSquare() : primary.t2();
  }

  /** SPE as a score gives it. */
  public static double spe(Frame frame, Projection primary) {
    return frame.method() == Method.PW ? Double.NaN : primary.spe();
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public Subject subject() {
    return Subject.BATCH;
  }

  @Override
  public Form form() {
    return Form.CHART;
  }

  @Override
  public Axis axis() {
    return axis;
  }

  @Override
  public double reluctance() {
    return reluctance;
  }

  @Override
  public double measure(Observation now, int variable) {
    Projection view = projection(now);
    if (view == null) {
      return Double.NaN;
    }
    return Math.log(
        switch (this) {
          case T2 -> t2(now.frame(), view);
          case SPE -> spe(now.frame(), view);
          case CLOCK_T2 -> view.t2();
          case STRETCHED_T2 -> view.clipped(1, STRETCHED_CLIP).t2();
          case CLOCK_SPE -> view.clipped(1, Observation.CLIP).spe();
          case STRETCHED_SPE -> view.clipped(1, STRETCHED_CLIP).spe();
        });
  }

  @Override
  public @Nullable Projection projection(Observation now) {
    return switch (axis) {
      case TEMPLATE -> now.primary();
      case CLOCK -> now.unaligned();
      case END -> now.stretched();
    };
  }
}
