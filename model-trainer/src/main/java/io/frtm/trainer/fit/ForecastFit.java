package io.frtm.trainer.fit;

import io.frtm.core.model.Forecast;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Fits the time left as a line in the template position, at each step of the clock.
 *
 * @param durations each batch's duration, in steps
 * @param positions each batch's position at each whole step that it ran for
 */
public record ForecastFit(double[] durations, List<double[]> positions, int[] folds, int steps) {
  private static final int LEAST_BATCHES = 3;

  /** Positions that differ by less than this tell nothing about the time left. */
  private static final double POSITION_NOISE = 0.005;

  public Forecast fit() {
    double error = 0;
    double clockOnlyError = 0;
    long count = 0;
    for (int fold : Arrays.stream(folds).distinct().toArray()) {
      Forecast lines = lines(fold, POSITION_NOISE);
      Forecast levels = lines(fold, Double.POSITIVE_INFINITY);
      for (int batch = 0; batch < folds.length; batch++) {
        for (int step = 0; folds[batch] == fold && step < positions.get(batch).length; step++) {
          double left = durations[batch] - step;
          error += Math.abs(lines.remaining(step, positions.get(batch)[step], steps) - left);
          clockOnlyError += Math.abs(levels.remaining(step, 1, steps) - left);
          count++;
        }
      }
    }
    Forecast all = lines(-1, POSITION_NOISE);
    return new Forecast(all.intercepts(), all.slopes(), error / count, clockOnlyError / count);
  }

  /** Ridge regressions on all batches outside one fold, for as long as enough of them run. */
  private Forecast lines(int leftOut, double noise) {
    int longest = positions.stream().mapToInt(series -> series.length).max().orElse(0);
    float[] intercepts = new float[longest];
    float[] slopes = new float[longest];
    int step = 0;
    for (; step < longest; step++) {
      SimpleRegression regression = new SimpleRegression();
      double positionSum = 0;
      double leftSum = 0;
      for (int batch = 0; batch < folds.length; batch++) {
        if (folds[batch] != leftOut && step < positions.get(batch).length) {
          regression.addData(positions.get(batch)[step], durations[batch] - step);
          positionSum += positions.get(batch)[step];
          leftSum += durations[batch] - step;
        }
      }
      long running = regression.getN();
      if (running < LEAST_BATCHES) {
        break;
      }
      double ridge = running * noise * noise;
      // Being further on never means more time left.
      double slope =
          Math.min(0, regression.getSumOfCrossProducts() / (regression.getXSumSquares() + ridge));
      slopes[step] = (float) slope;
      intercepts[step] = (float) ((leftSum - slope * positionSum) / running);
    }
    return new Forecast(Arrays.copyOf(intercepts, step), Arrays.copyOf(slopes, step), 0, 0);
  }
}
