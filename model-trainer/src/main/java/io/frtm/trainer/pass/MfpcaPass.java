package io.frtm.trainer.pass;

import io.frtm.core.chart.Charts;
import io.frtm.core.chart.Follower;
import io.frtm.core.chart.FollowerState;
import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.data.Tick;
import io.frtm.core.evidence.Visit;
import io.frtm.core.mfpca.AlignedFeatures;
import io.frtm.core.mfpca.ClockFeatures;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Method;
import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.fit.MfpcaFit;
import io.frtm.trainer.fit.Weighting;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.Roster;
import io.frtm.trainer.survey.SegmentSurvey;
import io.frtm.trainer.template.Sketch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Registers the training batches in real time, and fits the mFPCA models at each point. A batch
 * gives a point the vector that it had when it first got there (section 2.4.1 of the paper). A
 * result has a model for each of the roster's fits.
 *
 * @param clockPoints the number of points on the clock
 * @param horizon the clock at which a batch is cut off
 */
public record MfpcaPass(
    SegmentSurvey survey, Roster kept, Sketch sketch, int clockPoints, double horizon)
    implements Pass<Piece, float[], Mfpca[]> {
  private static final String ALIGNED = "aligned";
  private static final String ON_CLOCK = "on the clock";
  private static final String STRETCHED = "stretched";

  /** The charts of each fit. */
  public List<Charts> charts(SortedMap<Group, Mfpca[]> results) {
    List<Charts> charts = new ArrayList<>();
    for (int fit = 0; fit < kept.fits(); fit++) {
      Map<String, List<Mfpca>> views = new HashMap<>();
      for (Map.Entry<Group, Mfpca[]> point : results.entrySet()) {
        views
            .computeIfAbsent(point.getKey().subject(), view -> new ArrayList<>())
            .add(point.getValue()[fit]);
      }
      List<Mfpca> stretched = views.get(STRETCHED);
      charts.add(
          new Charts(
              frame(fit),
              views.getOrDefault(ALIGNED, List.of()),
              views.getOrDefault(ON_CLOCK, List.of()),
              stretched == null ? null : stretched.get(0)));
    }
    return charts;
  }

  @Override
  public String name() {
    return "Fitting the principal components";
  }

  @Override
  public Mapper<Piece, float[]> mapper() {
    Follower follower = new Follower(sketch.frame());
    return (piece, out) -> {
      if (kept.trains(piece.batch())) {
        new Vectors(follower, out).follow(piece);
      }
    };
  }

  @Override
  public Mfpca[] reduce(Group group, List<Row<float[]>> rows) {
    Frame frame = sketch.frame();
    Weighting weighting =
        switch (group.subject()) {
          case ALIGNED -> Weighting.aligned(sketch, group.index());
          case ON_CLOCK -> Weighting.unaligned(sketch, frame.clockCells(group.index()));
          default -> Weighting.unaligned(sketch, frame.grid().stretchedCells());
        };
    Mfpca[] models = new Mfpca[kept.fits()];
    for (int fit = 0; fit < models.length; fit++) {
      int which = fit;
      MfpcaFit fitting =
          new MfpcaFit(
              rows.stream().filter(row -> kept.sees(which, row.batch())).map(Row::value).toList(),
              weighting);
      if (frame.method() == Method.PW) {
        models[fit] = fitting.withoutComponents();
      } else {
        models[fit] =
            fit == 0
                ? fitting.explaining(frame.settings(), frame.grid())
                : fitting.keeping(models[0].components());
      }
    }
    return models;
  }

  private Frame frame(int fit) {
    return sketch.frame().with(survey.shifts().get(fit));
  }

  /** Emits one piece's vectors as it reaches each point. */
  private final class Vectors {
    private final Frame frame = frame(0);
    private final Grid grid = frame.grid();
    private final @Nullable AlignedFeatures features =
        frame.aligns() ? new AlignedFeatures(grid, frame.template(), frame.settings()) : null;
    private final Follower follower;
    private final Emitter<float[]> out;
    private int alignedDone;
    private int clockDone;

    Vectors(Follower follower, Emitter<float[]> out) {
      this.follower = follower;
      this.out = out;
    }

    void follow(Piece piece) {
      Visit visit = piece.visit(frame);
      FollowerState state = visit.followed();
      UnitShift unit = visit.shift(frame);
      double[] innovations = new double[grid.variables()];
      // The last model of a wait serves however long it lasts, so it is fitted to the waits' ends.
      int lastRunning = frame.span() == Frame.Span.WAIT ? clockPoints - 1 : clockPoints;
      for (Tick tick : piece.ticks()) {
        double clock = follower.clock(unit, tick.seconds() - piece.start());
        if (clock <= horizon
            && !follower.passesOver(state, tick, clock)
            && follower.add(state, unit, clock, tick.values(), innovations)
                == Follower.Due.REVIEW) {
          emit(state, 0, lastRunning);
        }
      }
      if (state.samples() > 0) {
        // A batch that ends short of the template is completed, so every point has every batch.
        emit(state, grid.points(), clockPoints);
        if (!frame.pointwise()) {
          out.emit(Group.of(STRETCHED, 0), ClockFeatures.stretched(grid, state.curves()));
        }
      }
    }

    private void emit(FollowerState state, int leastPoint, int lastClockPoint) {
      Curves curves = state.curves();
      while (clockDone < Math.min(lastClockPoint, grid.pointAtClock(curves.now()))) {
        clockDone++;
        out.emit(Group.of(ON_CLOCK, clockDone), frame.clockVector(curves, clockDone));
      }
      if (features != null && alignedDone < grid.points()) {
        Warping warping = follower.align(state);
        while (alignedDone < Math.max(leastPoint, grid.pointAt(warping.endPosition()))) {
          alignedDone++;
          out.emit(Group.of(ALIGNED, alignedDone), features.vector(curves, warping, alignedDone));
        }
      }
    }
  }
}
