package io.frtm.trainer.pass;

import io.frtm.core.chart.Tracking;
import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Warping;
import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import java.util.List;

/**
 * The average curve distance (ACD, section 2.1 of the paper) under each of some alignments, which
 * are the groups.
 *
 * @param yardstick whose distance judges the warpings
 * @param sample how many batches to register with each
 */
public record CurveDistancePass(
    String name,
    Roster roster,
    Tracking tracking,
    List<Alignment> candidates,
    Tracking yardstick,
    int sample)
    implements Pass<Double> {

  @Override
  public Mapper mapper() {
    Finished finished = new Finished(tracking.signals());
    List<Aligner> aligners =
        candidates.stream().map(alignment -> tracking.with(alignment).newAligner()).toList();
    Aligner judge = yardstick.newAligner();
    return (batch, out) -> {
      if (roster.inSample(batch.key(), sample)) {
        Curves curves = finished.curves(batch.data());
        for (int i = 0; i < aligners.size(); i++) {
          Warping warping = finished.align(aligners.get(i), curves);
          out.emit(i, new double[] {judge.distance(curves, warping)});
        }
      }
    };
  }

  @Override
  public Double reduce(int candidate, List<Row> rows) {
    return Robust.trimmedMean(rows.stream().mapToDouble(row -> row.values()[0]).toArray());
  }
}
