package io.frtm.core.chart;

import io.frtm.core.mfpca.AlignedFeatures;
import io.frtm.core.mfpca.ClockFeatures;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Curves;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Computes a batch's {@link Statistics}, and keeps the latest. An instance serves one thread. */
public final class Evaluator {
  /** The most standard deviations that one cell adds to an offset or to the unaligned SPE. */
  private static final double CLIP = 3;

  private static final double MOST_GUIDANCE_MISSING = 0.2;

  private final Charts charts;
  private final Grid grid;
  private final @Nullable AlignedFeatures alignedFeatures;
  private final float[] features;
  private final float[] clockFeatures;
  private final Projection primary;
  private final Projection secondary;
  private final double[] statistics;
  private final double[] guidance;
  private int point;
  private int secondaryPoint;

  public Evaluator(Charts charts) {
    this.charts = charts;
    Tracking tracking = charts.tracking();
    grid = tracking.grid();
    alignedFeatures =
        tracking.method().aligns()
            ? new AlignedFeatures(grid, tracking.template(), tracking.settings())
            : null;
    features = new float[grid.alignedSize(Math.max(grid.points(), charts.unaligned().size()))];
    guidance = alignedFeatures == null ? new double[0] : tracking.template().guidance();
    clockFeatures = new float[features.length];
    primary = new Projection(features.length);
    secondary = new Projection(features.length);
    statistics = new double[Statistics.count(grid.variables())];
  }

  /** T² and SPE. The array is reused, and its other entries are NaN. */
  public double[] chart(Curves curves, Warping warping) {
    Arrays.fill(statistics, Double.NaN);
    if (alignedFeatures != null) {
      point = grid.pointAt(warping.endPosition());
      alignedFeatures.fill(curves, warping, point, features);
    } else {
      point = Math.min(grid.pointAtClock(curves.now()), charts.unaligned().size());
      ClockFeatures.fill(grid, curves, charts.tracking().firstCell(point), point, features);
    }
    primary.project(charts.primary().get(point - 1), features);
    if (charts.tracking().method() == Method.PW) {
      statistics[Statistics.T2] = largestSquare(primary.deviations());
    } else {
      statistics[Statistics.T2] = primary.t2();
      statistics[Statistics.SPE] = primary.spe();
    }
    return statistics;
  }

  /** All statistics, in the same array. */
  public double[] review(Curves curves, Warping warping) {
    chart(curves, warping);
    Mfpca model = charts.primary().get(point - 1);
    double amplitudeWeight = charts.tracking().settings().get(Setting.AMPLITUDE_WEIGHT);
    primary.winsorise(model, grid.amplitudeSize(primaryCells()), amplitudeWeight, CLIP);

    float[] surprises = primary.surprises(model);
    Offsets.fill(grid, primaryCells(), alignedFeatures != null, surprises, statistics);
    secondaryPoint = grid.pointAtClock(curves.now());
    if (alignedFeatures != null && secondaryPoint <= charts.unaligned().size()) {
      ClockFeatures.fill(grid, curves, 0, secondaryPoint, clockFeatures);
      secondary.project(charts.unaligned().get(secondaryPoint - 1), clockFeatures);
      statistics[Statistics.UNALIGNED_T2] = secondary.t2();
      secondary.winsorise(
          charts.unaligned().get(secondaryPoint - 1), grid.amplitudeSize(secondaryPoint), 1, CLIP);
      statistics[Statistics.UNALIGNED_SPE] = secondary.spe();
    }
    return statistics;
  }

  /**
   * The last review's statistics that can be trusted as evidence for an alarm; NaN for the rest.
   */
  public double[] evidence(Curves curves) {
    if (!unguided(curves)) {
      return statistics;
    }
    double[] trusted = new double[statistics.length];
    Arrays.setAll(trusted, i -> Statistics.followsClock(i) ? statistics[i] : Double.NaN);
    return trusted;
  }

  /**
   * Splits the last review's distance from the good batches between the sources. It is measured
   * again without clipping, which would hide a sudden large step among the noise.
   */
  public Decomposition decompose(boolean unaligned) {
    if (unaligned && !Double.isNaN(statistics[Statistics.UNALIGNED_T2])) {
      Mfpca model = charts.unaligned().get(secondaryPoint - 1);
      secondary.project(model, clockFeatures);
      return Decomposition.of(secondary, model, grid.variables(), secondaryPoint);
    }
    Mfpca model = charts.primary().get(point - 1);
    primary.project(model, features);
    return Decomposition.of(primary, model, grid.variables(), primaryCells());
  }

  /** The fit of drifts and of a change of pace, for a method that aligns. */
  public Signatures signatures(Curves curves, Warping warping) {
    int cells = Math.min(grid.pointAtClock(curves.now()), charts.unaligned().size());
    Mfpca model = charts.unaligned().get(cells - 1);
    ClockFeatures.fill(grid, curves, 0, cells, clockFeatures);
    secondary.project(model, clockFeatures);
    Template template = charts.tracking().template();
    Signatures signatures = new Signatures(secondary, model, grid.variables());
    // The warping may have taken up the change already, so the usual pace is a second guess.
    signatures.fitPace(template, grid, cell -> warping.positionAt(middle(cell)));
    signatures.fitPace(template, grid, cell -> middle(cell) / template.steps());
    return signatures;
  }

  private double middle(int cell) {
    return (cell + 0.5) * grid.stride() + 0.5;
  }

  /** Without the variables that guide it most, a warping is unlike those the limits were set on. */
  private boolean unguided(Curves curves) {
    double missing = 0;
    for (int variable = 0; variable < guidance.length; variable++) {
      missing += Float.isNaN(curves.value(curves.columns(), variable)) ? guidance[variable] : 0;
    }
    return missing > MOST_GUIDANCE_MISSING;
  }

  private int primaryCells() {
    return point - charts.tracking().firstCell(point);
  }

  /** The square of the farthest variable's z-score. Each has the weight 1 / variables. */
  private double largestSquare(float[] deviations) {
    double largest = Float.MIN_NORMAL;
    for (int variable = 0; variable < grid.variables(); variable++) {
      largest = Math.max(largest, deviations[variable] * deviations[variable]);
    }
    return largest * grid.variables();
  }
}
