package io.frtm.trainer.pass;

import io.frtm.core.chart.Frame;
import io.frtm.core.mfpca.AlignedFeatures;
import io.frtm.core.mfpca.ClockFeatures;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Warping;
import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.fit.Outliers;
import io.frtm.trainer.fit.Weighting;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.Roster;
import io.frtm.trainer.survey.SegmentSurvey;
import io.frtm.trainer.template.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Scores how unlike the rest each finished batch is, in each of a few views, which are the groups.
 */
public record ScreeningPass(SegmentSurvey survey, Sketch sketch)
    implements Pass<Piece, float[], TreeMap<BatchKey, Outliers.Oddness>> {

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
    LATE_CLOCK(0.9, 6),
    /** Each variable's median, against all its variation within and between batches. */
    LEVEL(1, 8);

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

  @Override
  public String name() {
    return "Screening the batches";
  }

  @Override
  public Mapper<Piece, float[]> mapper() {
    Frame frame = sketch.frame();
    Finished finished = new Finished(survey, frame.signals());
    Aligner aligner = frame.aligns() ? frame.newAligner() : null;
    Warping warping = new Warping();
    return (piece, out) -> {
      if (!survey.roster().has(piece.batch()) || frame.span() == Frame.Span.WAIT) {
        return;
      }
      Curves curves = finished.curves(piece);
      if (aligner != null) {
        aligner.alignFinished(curves, warping);
      }
      for (View view : View.values()) {
        // A stage is short, and there are many, so one view of it is enough.
        boolean wanted =
            frame.span() == Frame.Span.BATCH
                || view == (frame.aligns() ? View.SHAPE : View.MIDDLE_CLOCK);
        if (wanted && view == View.LEVEL) {
          out.emit(Group.of(view.name(), 0), medians(curves));
        } else if (wanted && view.aligned() && frame.aligns()) {
          out.emit(Group.of(view.name(), 0), alignedVector(view, curves, warping));
        } else if (wanted && !view.aligned() && point(view) <= grid().pointAtClock(curves.now())) {
          out.emit(Group.of(view.name(), 0), ClockFeatures.cells(grid(), curves, 0, point(view)));
        }
      }
    };
  }

  @Override
  public TreeMap<BatchKey, Outliers.Oddness> reduce(Group group, List<Row<float[]>> rows) {
    TreeMap<BatchKey, Outliers.Oddness> oddnesses = new TreeMap<>();
    if (rows.size() >= Roster.LEAST_BATCHES) {
      View view = View.valueOf(group.subject());
      List<Row<float[]>> shuffled = survey.roster().shuffle(rows);
      List<float[]> vectors = shuffled.stream().map(Row::value).toList();
      List<Outliers.Oddness> found =
          view == View.LEVEL
              ? Outliers.farOff(vectors, view.gross)
              : Outliers.judge(
                  vectors,
                  view.aligned()
                      ? Weighting.aligned(sketch, point(view))
                      : Weighting.unaligned(sketch, point(view)),
                  survey.settings(),
                  grid().variables(),
                  point(view),
                  view.shapeOnly() ? SHAPE_CLIP : TIMING_CLIP);
      for (int i = 0; i < found.size(); i++) {
        oddnesses.put(shuffled.get(i).batch(), found.get(i));
      }
    }
    return oddnesses;
  }

  private static float[] medians(Curves curves) {
    return PackedArrays.floats(
        IntStream.range(0, curves.variables())
            .mapToDouble(
                variable ->
                    Robust.median(
                        IntStream.range(0, curves.columns())
                            .mapToDouble(column -> curves.value(column, variable))
                            .toArray()))
            .toArray());
  }

  private float[] alignedVector(View view, Curves curves, Warping warping) {
    Grid grid = grid();
    float[] vector =
        new AlignedFeatures(grid, sketch.frame().template(), survey.settings())
            .vector(curves, warping, point(view));
    if (view.shapeOnly()) {
      Arrays.fill(vector, 0, grid.amplitudeSize((int) (OPENING * grid.points())), Float.NaN);
      Arrays.fill(vector, grid.amplitudeSize(point(view)), vector.length, Float.NaN);
    }
    return vector;
  }

  private int point(View view) {
    return grid().pointAt(view.share);
  }

  /** A pointwise chart's batches are screened as whole curves too. */
  private Grid grid() {
    return Grid.of(survey.settings(), survey.signals().count());
  }
}
