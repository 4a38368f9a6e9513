package io.frtm.trainer.pass;

import io.frtm.core.chart.Tracking;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Method;
import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.fit.Outliers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/**
 * Scores how unlike the rest each finished batch is, in each of a few views, which are the groups.
 */
public record ScreeningPass(Roster roster, Tracking tracking, Variation variation)
    implements Pass<TreeMap<BatchKey, Outliers.Verdict>> {

  /** How a recording begins varies for innocent reasons, so shape is judged after this share. */
  private static final double OPENING = 0.15;

  /** The most standard deviations that one cell counts for, so that a lone spike is not gross. */
  private static final double SHAPE_CLIP = 8;

  /** Less where timing is in view, since an edge that comes early is far out while it lasts. */
  private static final double TIMING_CLIP = 3;

  /** A way of looking at a batch, up to a share of the template or of the typical duration. */
  public enum View {
    HALF_SHAPE(0.5, 4.2),
    SHAPE(1, 4.2),
    SHAPE_AND_PACE(1, 8),
    EARLY_CLOCK(0.5, 6),
    MIDDLE_CLOCK(0.7, 6),
    LATE_CLOCK(0.9, 6);

    private final double share;
    private final double gross;

    View(double share, double gross) {
      this.share = share;
      this.gross = gross;
    }

    /** The score that is gross. Timing has longer tails among good batches than shape has. */
    public double gross() {
      return gross;
    }

    private boolean shapeOnly() {
      return compareTo(SHAPE) <= 0;
    }

    private boolean aligned() {
      return compareTo(SHAPE_AND_PACE) <= 0;
    }
  }

  /** The views, by group. */
  public static final List<View> VIEWS = List.of(View.values());

  @Override
  public String name() {
    return "Screening the batches";
  }

  @Override
  public Mapper mapper() {
    Finished finished = new Finished(tracking.signals());
    Points points = points();
    Aligner aligner = tracking.method().aligns() ? tracking.newAligner() : null;
    return (batch, out) -> {
      if (!roster.has(batch.key())) {
        return;
      }
      Curves curves = finished.curves(batch.data());
      Warping warping = aligner == null ? null : finished.align(aligner, curves);
      for (int group = 0; group < VIEWS.size(); group++) {
        View view = VIEWS.get(group);
        if (view.aligned() && warping != null) {
          out.emit(group, alignedVector(view, curves, warping));
        } else if (!view.aligned() && point(view) <= grid().pointAtClock(curves.now())) {
          out.emit(group, points.clockVector(curves, point(view)));
        }
      }
    };
  }

  @Override
  public TreeMap<BatchKey, Outliers.Verdict> reduce(int group, List<Row> rows) {
    TreeMap<BatchKey, Outliers.Verdict> verdicts = new TreeMap<>();
    if (rows.size() >= SurveyPass.LEAST_BATCHES) {
      View view = VIEWS.get(group);
      List<Row> shuffled =
          rows.stream().sorted(Comparator.comparingInt(row -> roster.rank(row.batch()))).toList();
      List<Outliers.Verdict> found =
          Outliers.judge(
              shuffled.stream().map(Row::values).toList(),
              points().weighting(view.aligned() ? point(view) : -point(view)),
              tracking.settings(),
              tracking.signals().count(),
              point(view),
              view.shapeOnly() ? SHAPE_CLIP : TIMING_CLIP);
      for (int i = 0; i < found.size(); i++) {
        verdicts.put(shuffled.get(i).batch(), found.get(i));
      }
    }
    return verdicts;
  }

  private double[] alignedVector(View view, Curves curves, Warping warping) {
    double[] vector = points().alignedVector(points().newFeatures(), curves, warping, point(view));
    if (view.shapeOnly()) {
      Arrays.fill(vector, 0, grid().amplitudeSize((int) (OPENING * grid().points())), Double.NaN);
      Arrays.fill(vector, grid().amplitudeSize(point(view)), vector.length, Double.NaN);
    }
    return vector;
  }

  private int point(View view) {
    return grid().pointAt(view.share);
  }

  private Grid grid() {
    return points().tracking().grid();
  }

  /** A pointwise chart's batches are screened as whole curves too. */
  private Points points() {
    Method method = tracking.method() == Method.PW ? Method.NOAL : tracking.method();
    return new Points(
        new Tracking(method, tracking.settings(), tracking.signals(), tracking.alignment()),
        variation);
  }
}
