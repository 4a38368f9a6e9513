package io.frtm.trainer.outlook;

import io.frtm.core.ageing.ShiftGauge;
import io.frtm.core.data.Shifts;
import io.frtm.core.digest.DigestNorms;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Finds each unit's usual marks, and the quantiles of the training batches about them. */
final class GaugeFit {
  /** Keeps the knots of a variable that rests apart, in standard deviations. */
  private static final float LEAST_GAP = 0.01f;

  private final List<Replayed> batches;
  private final DigestNorms norms;
  private final int marks;
  private final float[][] unitMarks;

  GaugeFit(List<Replayed> batches, DigestNorms norms) {
    this.batches = batches;
    this.norms = norms;
    marks = Shifts.PARTS * norms.means().columns();
    unitMarks = new float[norms.units().size()][marks];
    for (int unit = 0; unit < unitMarks.length; unit++) {
      List<float[]> own = onUnit(unit).stream().map(this::marksOf).toList();
      for (int mark = 0; mark < marks; mark++) {
        double median = Robust.median(column(own, mark));
        unitMarks[unit][mark] = Double.isNaN(median) ? 0 : (float) median;
      }
    }
  }

  static double[] column(List<float[]> rows, int mark) {
    return rows.stream().mapToDouble(row -> row[mark]).toArray();
  }

  ShiftGauge gauge() {
    List<float[]> all = batches.stream().map(this::marksInUnit).toList();
    return new ShiftGauge(
        norms,
        unitMarks,
        IntStream.range(0, unitMarks.length).mapToObj(unit -> onUnit(unit).size()).toList(),
        batches.size(),
        IntStream.range(0, marks)
            .mapToObj(mark -> knots(column(all, mark)))
            .toArray(float[][]::new));
  }

  /** A batch's marks, less its unit's. */
  float[] marksInUnit(Replayed batch) {
    float[] own = marksOf(batch);
    for (int mark = 0; batch.unit() >= 0 && mark < marks; mark++) {
      own[mark] -= unitMarks[batch.unit()][mark];
    }
    return own;
  }

  private float[] marksOf(Replayed batch) {
    return ShiftGauge.marks(batch.features().standardised(norms.means(), norms.deviations()));
  }

  private List<Replayed> onUnit(int unit) {
    return batches.stream().filter(batch -> batch.unit() == unit).toList();
  }

  private static float[] knots(double[] values) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    int middle = ShiftGauge.KNOTS / 2;
    float[] knots =
        PackedArrays.floats(
            IntStream.rangeClosed(-middle, middle)
                .mapToDouble(
                    step ->
                        Reach.quantile(
                            values, normal.cumulativeProbability(step * ShiftGauge.KNOT_SPACING)))
                .toArray());
    for (int step = 1; step <= middle; step++) {
      knots[middle + step] = Math.max(knots[middle + step], knots[middle + step - 1] + LEAST_GAP);
      knots[middle - step] = Math.min(knots[middle - step], knots[middle - step + 1] - LEAST_GAP);
    }
    return knots;
  }
}
