package io.frtm.trainer.pass;

import io.frtm.trainer.engine.Row;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Alignment;
import java.util.Arrays;
import io.frtm.core.registration.Band;
import io.frtm.core.smoothing.Curves;
import java.util.stream.IntStream;
import java.util.List;
import io.frtm.core.settings.Method;
import io.frtm.trainer.engine.Pass;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Setting;
import io.frtm.core.chart.Tracking;
import io.frtm.core.registration.Warping;

/**
 * The average curve distance (ACD) at each of a range of λ, from which λ is chosen (section 2.1 of
 * the paper).
 *
 * @param sample how many batches to register at each λ
 */
public record CurveDistancePass(Roster roster, Tracking tracking, int sample)
    implements Pass<Double> {
  private static final int CANDIDATES = 13;

  /** Half a decade apart. The exact solver's distances are in sup-norms, and much smaller. */
  public double[] lambdas() {
    double lowest = tracking.method() == Method.FRTM_EXACT ? -5 : -3;
    return IntStream.range(0, CANDIDATES).mapToDouble(i -> Math.pow(10, lowest + i / 2.0)).toArray();
  }

  /** The largest λ that gives up at most δ of the range of the distances. */
  public double choose(double[] distances) {
    double least = Arrays.stream(distances).min().orElseThrow();
    double most = distances[distances.length - 1];
    double allowed = least + tracking.settings().get(Setting.ACD_DELTA) * (most - least);
    int chosen = distances.length - 1;
    while (distances[chosen] > allowed) {
      chosen--;
    }
    return lambdas()[chosen];
  }

  @Override
  public String name() {
    return "Choosing λ";
  }

  @Override
  public Mapper mapper() {
    Finished finished = new Finished(tracking.signals());
    List<Aligner> aligners =
        Arrays.stream(lambdas())
            .mapToObj(lambda -> new Alignment(tracking.template(), Band.open(), lambda))
            .map(alignment -> tracking.with(alignment).newAligner())
            .toList();
    return (batch, out) -> {
      if (roster.inSample(batch.key(), sample)) {
        Curves curves = finished.curves(batch.data());
        for (int i = 0; i < aligners.size(); i++) {
          Warping warping = finished.align(aligners.get(i), curves);
          out.emit(i, new double[] {aligners.get(i).distance(curves, warping)});
        }
      }
    };
  }

  @Override
  public Double reduce(int candidate, List<Row> rows) {
    return Robust.trimmedMean(rows.stream().mapToDouble(row -> row.values()[0]).toArray());
  }
}
