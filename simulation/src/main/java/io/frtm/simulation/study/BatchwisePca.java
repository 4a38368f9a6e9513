package io.frtm.simulation.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** PCA of autoscaled, stretched runs: Nomikos and MacGregor, Technometrics 37 (1995). */
final class BatchwisePca {
  private static final double EXPLAINED = 0.9;

  /** No entry's scale is below this share of its variable's mean scale. */
  private static final double LEAST_SCALE = 0.05;

  private final double[] means;
  private final double[] scales;
  private final List<double[]> loadings = new ArrayList<>();
  private final List<Double> variances = new ArrayList<>();

  /** Hotelling's T², and the squared prediction error. */
  record Distances(double t2, double spe) {}

  BatchwisePca(List<double[]> runs) {
    int width = runs.get(0).length;
    means = new double[width];
    scales = new double[width];
    for (int entry = 0; entry < width; entry++) {
      int column = entry;
      double[] known =
          runs.stream().mapToDouble(run -> run[column]).filter(Double::isFinite).toArray();
      means[entry] = StatUtils.mean(known);
      scales[entry] = known.length == 0 ? 0 : Math.sqrt(StatUtils.variance(known));
    }
    for (int first = 0; first < width; first += StretchedRun.POINTS) {
      double least =
          Math.max(1e-9, LEAST_SCALE * StatUtils.mean(scales, first, StretchedRun.POINTS));
      for (int entry = first; entry < first + StretchedRun.POINTS; entry++) {
        scales[entry] = Math.max(scales[entry], least);
      }
    }
    RealMatrix data =
        MatrixUtils.createRealMatrix(runs.stream().map(this::scaled).toArray(double[][]::new));
    boolean wide = width > runs.size();
    RealMatrix products = wide ? data.multiply(data.transpose()) : data.transpose().multiply(data);
    EigenDecomposition eigen =
        new EigenDecomposition(products.add(products.transpose()).scalarMultiply(0.5));
    double wanted = EXPLAINED * products.getTrace();
    for (int component = 0; wanted > 0; component++) {
      double value = eigen.getRealEigenvalue(component);
      double[] vector = eigen.getEigenvector(component).toArray();
      loadings.add(
          wide ? MathArrays.scale(1 / Math.sqrt(value), data.preMultiply(vector)) : vector);
      variances.add(value / (runs.size() - 1));
      wanted -= value;
    }
  }

  Distances distances(double[] run) {
    double[] scaled = scaled(run);
    double t2 = 0;
    double spe = MathArrays.linearCombination(scaled, scaled);
    for (int component = 0; component < loadings.size(); component++) {
      double score = MathArrays.linearCombination(scaled, loadings.get(component));
      t2 += score * score / variances.get(component);
      spe -= score * score;
    }
    return new Distances(t2, spe);
  }

  private double[] scaled(double[] run) {
    return IntStream.range(0, run.length)
        .mapToDouble(entry -> (run[entry] - means[entry]) / scales[entry])
        .map(value -> Double.isNaN(value) ? 0 : value)
        .toArray();
  }
}
