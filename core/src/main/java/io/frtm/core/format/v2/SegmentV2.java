package io.frtm.core.format.v2;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One segment of a model file. Times are in steps, and values standardised. */
public record SegmentV2(
    FrameV2 frame,
    List<MfpcaV2> aligned,
    List<MfpcaV2> unaligned,
    @Nullable MfpcaV2 stretched,
    float[] t2Limits,
    float[] speLimits,
    double domainEnd,
    List<StandardV2> standards,
    BoundV2 longRun,
    BoundV2 shortRun,
    BoundV2 shortfall,
    TimeLeftV2 timeLeft,
    PortraitV2 portrait) {
  /** How batches are smoothed and aligned. */
  public record FrameV2(
      String method,
      String span,
      Map<String, Double> settings,
      List<SignalV2> variables,
      double typicalSeconds,
      int steps,
      @Nullable AlignmentV2 alignment,
      Map<String, UnitV2> units) {}

  /** One variable. */
  public record SignalV2(
      String name,
      double centre,
      double scale,
      double penalty,
      double reach,
      double bridge,
      boolean held,
      double noise) {}

  /** The template, the band and their constants. */
  public record AlignmentV2(
      float[][] values,
      float[][] slopes,
      double[] valueWeights,
      double[] slopeWeights,
      float[] bandLower,
      float[] bandUpper,
      double lambda,
      double smoothing,
      int[] waitRows) {}

  /** How a vessel differs. Its levels are in the variables' own units. */
  public record UnitV2(double slowness, float[][] levels) {}

  /** The components at one point. They are in {@code loadings}, or else in {@code rounded}. */
  public record MfpcaV2(
      float[] mean,
      float[] scales,
      float[][] loadings,
      @Nullable RoundedV2 rounded,
      float[] variances,
      double residualVariance) {}

  /** Loadings of a byte each, as {@code RoundedLoadings} describes them. */
  public record RoundedV2(int[][] words, byte[] exponents) {}

  /** One kind of evidence: for each of its values, a baseline by step and a threshold. */
  public record StandardV2(
      String evidence, float[][] centres, float[][] spreads, double[] thresholds) {}

  /** An upper bound. */
  public record BoundV2(double usual, double allowance) {}

  /** The lines that give the time left. */
  public record TimeLeftV2(
      float[] intercepts, float[] slopes, double meanError, double clockOnlyError) {}

  /** What the report draws. */
  public record PortraitV2(
      EnvelopeV2 onClock,
      @Nullable EnvelopeV2 aligned,
      double[] lambdas,
      double[] curveDistances) {}

  /** Quantiles by variable and step. */
  public record EnvelopeV2(float[][] lower, float[][] median, float[][] upper) {}
}
