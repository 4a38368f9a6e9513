package io.frtm.core.chart;

import io.frtm.core.mfpca.AlignedFeatures;
import io.frtm.core.mfpca.ClockFeatures;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.smoothing.Curves;
import org.jspecify.annotations.Nullable;

/** Projects a batch on a segment's {@link Charts}. It keeps no result, and serves one thread. */
public final class Projector {
  private static final double MOST_GUIDANCE_MISSING = 0.2;

  private final Charts charts;
  private final Frame frame;
  private final Grid grid;
  private final @Nullable AlignedFeatures alignedFeatures;
  private final double[] guidance;

  public Projector(Charts charts) {
    this.charts = charts;
    frame = charts.frame();
    grid = frame.grid();
    alignedFeatures =
        frame.aligns() ? new AlignedFeatures(grid, frame.template(), frame.settings()) : null;
    guidance = frame.aligns() ? frame.template().guidance() : new double[0];
  }

  /** The projection behind T² and SPE. */
  public Projection primary(Curves curves, Warping warping) {
    if (alignedFeatures == null) {
      return onClock(curves, lastClockPoint(curves));
    }
    int point = grid.pointAt(warping.endPosition());
    return Projection.of(
        charts.aligned().get(point - 1),
        alignedFeatures.vector(curves, warping, point),
        grid.amplitudeSize(point));
  }

  /** A second look at an aligned batch, on the clock; null where there is no model for that. */
  public @Nullable Projection unaligned(Curves curves) {
    int point = grid.pointAtClock(curves.now());
    return frame.aligns() && point >= 1 && point <= charts.unaligned().size()
        ? onClock(curves, point)
        : null;
  }

  /** The projection of a finished segment, if it has a model for that. */
  public @Nullable Projection stretched(Curves curves) {
    Mfpca model = charts.stretched();
    return model == null
        ? null
        : Projection.of(model, ClockFeatures.stretched(grid, curves), model.size());
  }

  /** Whether the latest sample lies beyond the ends of both the template and the clock's models. */
  public boolean outlasted(Curves curves, Warping warping) {
    boolean pastClock = grid.pointAtClock(curves.now()) > charts.unaligned().size();
    boolean pastTemplate = !frame.aligns() || curves.now() > warping.endClock() + grid.stride();
    return frame.span() != Frame.Span.WAIT && pastClock && pastTemplate;
  }

  /** Without the variables that guide it most, a warping is unlike those the limits were set on. */
  public boolean unguided(Curves curves) {
    double missing = 0;
    for (int variable = 0; variable < guidance.length; variable++) {
      missing += Float.isNaN(curves.value(curves.columns(), variable)) ? guidance[variable] : 0;
    }
    return missing > MOST_GUIDANCE_MISSING;
  }

  /** The fit of drifts and of a change of pace; null unless the segment aligns and has a cell. */
  public @Nullable Signatures signatures(Curves curves, Warping warping) {
    if (!frame.aligns() || curves.now() < grid.stride()) {
      return null;
    }
    Template template = frame.template();
    Signatures signatures =
        new Signatures(onClock(curves, lastClockPoint(curves)), grid.variables());
    // The warping may have taken up the change already, so the usual pace is a second guess.
    signatures.fitPace(template, grid, cell -> warping.positionAt(middle(cell)));
    signatures.fitPace(template, grid, cell -> middle(cell) / template.steps());
    return signatures;
  }

  private int lastClockPoint(Curves curves) {
    return Math.max(1, Math.min(grid.pointAtClock(curves.now()), charts.unaligned().size()));
  }

  private Projection onClock(Curves curves, int point) {
    Mfpca model = charts.unaligned().get(point - 1);
    return Projection.of(model, frame.clockVector(curves, point), model.size());
  }

  private double middle(int cell) {
    return (cell + 0.5) * grid.stride() + 0.5;
  }
}
