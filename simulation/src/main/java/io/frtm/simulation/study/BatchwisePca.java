package io.frtm.simulation.study;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** PCA of autoscaled, stretched runs: Nomikos and MacGregor, Technometrics 37 (1995). */
final class BatchwisePca {
  private static final double EXPLAINED = 0.9;

  private final Autoscale scale;
  private final List<double[]> loadings = new ArrayList<>();
  private final List<Double> variances = new ArrayList<>();

  /** Hotelling's T², and the squared prediction error. */
  record Distances(double t2, double spe) {}

  BatchwisePca(List<double[]> runs) {
    scale = new Autoscale(runs);
    RealMatrix data =
        MatrixUtils.createRealMatrix(runs.stream().map(scale::scaled).toArray(double[][]::new));
    boolean wide = data.getColumnDimension() > runs.size();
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
    double[] scaled = scale.scaled(run);
    double t2 = 0;
    double spe = MathArrays.linearCombination(scaled, scaled);
    for (int component = 0; component < loadings.size(); component++) {
      double score = MathArrays.linearCombination(scaled, loadings.get(component));
      t2 += score * score / variances.get(component);
      spe -= score * score;
    }
    return new Distances(t2, spe);
  }
}
