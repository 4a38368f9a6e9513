package io.frtm.trainer.pass;

import io.frtm.core.chart.Charts;
import io.frtm.core.chart.Track;
import io.frtm.core.chart.Tracker;
import io.frtm.core.chart.Tracking;
import io.frtm.core.mfpca.AlignedFeatures;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Method;
import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.fit.MfpcaFit;
import io.frtm.trainer.fit.Weighting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Registers the training batches in real time, and fits the mFPCA models at each point. A batch
 * gives a point the vector that it had when it first got there (section 2.4.1 of the paper).
 *
 * @param fits one for each of the roster's fits
 * @param clockPoints the number of points on the clock
 * @param horizon the clock at which a batch is cut off
 */
public record MfpcaPass(
    Roster roster, List<Tracking> fits, Variation variation, int clockPoints, double horizon)
    implements Pass<Mfpca[]> {

  /** The charts of each fit. */
  public List<Charts> charts(SortedMap<Integer, Mfpca[]> byGroup) {
    List<Charts> charts = new ArrayList<>();
    for (int fit = 0; fit < fits.size(); fit++) {
      List<Mfpca> aligned = new ArrayList<>();
      List<Mfpca> unaligned = new ArrayList<>();
      for (Map.Entry<Integer, Mfpca[]> point : byGroup.entrySet()) {
        (point.getKey() > 0 ? aligned : unaligned).add(point.getValue()[fit]);
      }
      Collections.reverse(unaligned);
      charts.add(new Charts(fits.get(fit), aligned, unaligned));
    }
    return charts;
  }

  @Override
  public String name() {
    return "Fitting the principal components";
  }

  @Override
  public Mapper mapper() {
    List<Tracker> trackers = fits.stream().map(Tracker::new).toList();
    return (batch, out) -> {
      if (roster.trains(batch.key())) {
        int fit = roster.fitFor(batch.key());
        Tracker tracker = trackers.get(fit);
        Vectors vectors = new Vectors(new Points(fits.get(fit), variation), tracker, out);
        vectors.finish(tracker.replay(batch.data(), horizon, vectors::review));
      }
    };
  }

  @Override
  public Mfpca[] reduce(int group, List<Row> rows) {
    Tracking tracking = fits.get(0);
    Weighting weighting = new Points(tracking, variation).weighting(group);
    Mfpca[] models = new Mfpca[fits.size()];
    for (int fit = 0; fit < models.length; fit++) {
      MfpcaFit fitting = new MfpcaFit(roster.seenBy(fit, rows), weighting);
      if (tracking.method() == Method.PW) {
        models[fit] = fitting.withoutComponents();
      } else {
        models[fit] =
            fit == 0
                ? fitting.explaining(tracking.settings())
                : fitting.keeping(models[0].components());
      }
    }
    return models;
  }

  /** Emits one batch's vectors as it reaches each point. */
  private final class Vectors {
    private final Points points;
    private final Grid grid;
    private final Tracker tracker;
    private final @Nullable AlignedFeatures features;
    private final Emitter out;
    private int alignedDone;
    private int clockDone;

    Vectors(Points points, Tracker tracker, Emitter out) {
      this.points = points;
      this.tracker = tracker;
      this.out = out;
      grid = points.tracking().grid();
      features = points.tracking().method().aligns() ? points.newFeatures() : null;
    }

    void review(Track track) {
      emit(track, 0);
    }

    /** A batch that ends short of the template is completed, so every point has every batch. */
    void finish(Track track) {
      if (track.samples() > 0) {
        emit(track, grid.points());
      }
    }

    private void emit(Track track, int leastPoint) {
      Curves curves = track.curves();
      while (clockDone < Math.min(clockPoints, grid.pointAtClock(curves.now()))) {
        clockDone++;
        out.emit(-clockDone, points.clockVector(curves, clockDone));
      }
      if (features != null && alignedDone < grid.points()) {
        Warping warping = tracker.align(track);
        while (alignedDone < Math.max(leastPoint, grid.pointAt(warping.endPosition()))) {
          alignedDone++;
          out.emit(alignedDone, points.alignedVector(features, curves, warping, alignedDone));
        }
      }
    }
  }
}
