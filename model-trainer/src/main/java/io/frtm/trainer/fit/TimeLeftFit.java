package io.frtm.trainer.fit;

import io.frtm.core.segment.TimeLeft;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Fits the time left as a line in the template position, at each step of the clock. */
public record TimeLeftFit(List<Progress> batches, int[] folds, int steps) {
  /** One batch: its duration in steps, and its position at each whole step that it ran for. */
  public record Progress(double duration, double[] positions) implements Serializable {}

  private static final int LEAST_BATCHES = 3;

  /** Positions that differ by less than this tell nothing about the time left. */
  private static final double POSITION_NOISE = 0.005;

  public TimeLeft fit() {
    double error = 0;
    double clockOnlyError = 0;
    long count = 0;
    for (int fold : Arrays.stream(folds).distinct().toArray()) {
      TimeLeft lines = lines(fold, POSITION_NOISE);
      TimeLeft levels = lines(fold, Double.POSITIVE_INFINITY);
      for (int batch = 0; batch < folds.length; batch++) {
        for (int step = 0;
            folds[batch] == fold && step < batches.get(batch).positions.length;
            step++) {
          double left = batches.get(batch).duration - step;
          error +=
              Math.abs(lines.remaining(step, batches.get(batch).positions[step], steps) - left);
          clockOnlyError += Math.abs(levels.remaining(step, 1, steps) - left);
          count++;
        }
      }
    }
    TimeLeft all = lines(-1, POSITION_NOISE);
    return new TimeLeft(all.intercepts(), all.slopes(), error / count, clockOnlyError / count);
  }

  /** Ridge regressions on all batches outside one fold, for as long as enough of them run. */
  private TimeLeft lines(int leftOut, double noise) {
    int longest = batches.stream().mapToInt(batch -> batch.positions.length).max().orElse(0);
    float[] intercepts = new float[longest];
    float[] slopes = new float[longest];
    int step = 0;
    for (; step < longest; step++) {
      SimpleRegression regression = new SimpleRegression();
      double positionSum = 0;
      double leftSum = 0;
      for (int batch = 0; batch < folds.length; batch++) {
        if (folds[batch] != leftOut && step < batches.get(batch).positions.length) {
          regression.addData(
              batches.get(batch).positions[step], batches.get(batch).duration - step);
          positionSum += batches.get(batch).positions[step];
          leftSum += batches.get(batch).duration - step;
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
    return new TimeLeft(Arrays.copyOf(intercepts, step), Arrays.copyOf(slopes, step), 0, 0);
  }
}
