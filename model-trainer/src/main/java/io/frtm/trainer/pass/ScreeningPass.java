package io.frtm.trainer.pass;

import io.frtm.trainer.engine.Row;
import io.frtm.core.mfpca.AlignedFeatures;
import io.frtm.core.registration.Aligner;
import io.frtm.trainer.engine.BatchKey;
import java.util.Comparator;
import io.frtm.core.smoothing.Curves;
import java.util.stream.IntStream;
import java.util.List;
import io.frtm.core.settings.Method;
import io.frtm.trainer.fit.Outliers;
import io.frtm.trainer.engine.Pass;
import io.frtm.core.chart.Tracking;
import java.util.TreeMap;
import io.frtm.core.registration.Warping;

/** Scores how unlike the rest each batch is, halfway and at its end, aligned and on the clock. */
public record ScreeningPass(Roster roster, Tracking tracking, Variation variation)
    implements Pass<TreeMap<BatchKey, Outliers.Verdict>> {

  @Override
  public String name() {
    return "Screening the batches";
  }

  @Override
  public Mapper mapper() {
    Finished finished = new Finished(tracking.signals());
    Points points = points();
    Aligner aligner = tracking.method().aligns() ? tracking.newAligner() : null;
    int last = points.tracking().grid().points();
    return (batch, out) -> {
      if (!roster.has(batch.key())) {
        return;
      }
      Curves curves = finished.curves(batch.data());
      Warping warping = aligner == null ? null : finished.align(aligner, curves);
      for (int point : IntStream.of((last + 1) / 2, (9 * last + 9) / 10).distinct().toArray()) {
        if (point <= points.tracking().grid().pointAtClock(curves.now())) {
          out.emit(-point, points.clockVector(curves, point));
        }
      }
      if (warping != null) {
        AlignedFeatures features = points.newFeatures();
        for (int point : IntStream.of((last + 1) / 2, last).distinct().toArray()) {
          out.emit(point, points.alignedVector(features, curves, warping, point));
        }
      }
    };
  }

  @Override
  public TreeMap<BatchKey, Outliers.Verdict> reduce(int group, List<Row> rows) {
    TreeMap<BatchKey, Outliers.Verdict> verdicts = new TreeMap<>();
    if (rows.size() >= SurveyPass.LEAST_BATCHES) {
      List<Row> shuffled =
          rows.stream().sorted(Comparator.comparingInt(row -> roster.rank(row.batch()))).toList();
      List<Outliers.Verdict> found =
          Outliers.judge(
              shuffled.stream().map(Row::values).toList(),
              points().weighting(group),
              tracking.settings(),
              tracking.signals().count(),
              points().cells(group));
      for (int i = 0; i < found.size(); i++) {
        verdicts.put(shuffled.get(i).batch(), found.get(i));
      }
    }
    return verdicts;
  }

  /** A pointwise chart's batches are screened as whole curves too. */
  private Points points() {
    Method method = tracking.method() == Method.PW ? Method.NOAL : tracking.method();
    return new Points(
        new Tracking(method, tracking.settings(), tracking.signals(), tracking.alignment()),
        variation);
  }
}
