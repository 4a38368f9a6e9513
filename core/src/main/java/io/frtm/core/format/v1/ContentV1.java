package io.frtm.core.format.v1;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The content of a model file, as its JSON has it. Times are in steps, and values standardised. */
public record ContentV1(
    double timeUnitSeconds,
    ChartsV1 charts,
    LimitsV1 limits,
    AlarmV1 alarm,
    ForecastV1 forecast,
    ProvenanceV1 provenance) {
  /** The mFPCA models by template position and by the clock. */
  public record ChartsV1(TrackingV1 tracking, List<MfpcaV1> aligned, List<MfpcaV1> unaligned) {}

  /** How batches are smoothed and aligned. */
  public record TrackingV1(
      String method,
      Map<String, Double> settings,
      SignalsV1 signals,
      @Nullable AlignmentV1 alignment) {}

  /** The variables and the clock. */
  public record SignalsV1(List<SignalV1> variables, double typicalSeconds, int steps) {}

  /** One variable. */
  public record SignalV1(
      String name,
      double centre,
      double scale,
      double penalty,
      double reach,
      double bridge,
      boolean held) {}

  /** What registration needs. */
  public record AlignmentV1(TemplateV1 template, BandV1 band, double lambda, double smoothing) {}

  /** The typical batch. */
  public record TemplateV1(
      float[][] values,
      float[][] slopes,
      double[] valueWeights,
      double[] slopeWeights,
      int steps) {}

  /** Template positions by step. */
  public record BandV1(float[] lower, float[] upper) {}

  /** The components at one point. */
  public record MfpcaV1(
      float[] mean,
      float[] scales,
      float[][] loadings,
      float[] variances,
      double residualVariance) {}

  /** The limits of T² and SPE by step. */
  public record LimitsV1(float[] t2, float[] spe, double domainEnd) {}

  /** Baselines and thresholds in the order of {@link StatisticsV1}, and bounds on the length. */
  public record AlarmV1(
      List<BaselineV1> baselines,
      double[] thresholds,
      BoundV1 longRun,
      BoundV1 shortRun,
      BoundV1 shortfall) {}

  /** A statistic's level and spread by step. */
  public record BaselineV1(float[] centres, float[] spreads) {}

  /** An upper bound. */
  public record BoundV1(double usual, double allowance) {}

  /** The lines that give the time left. */
  public record ForecastV1(
      float[] intercepts, float[] slopes, double meanError, double clockOnlyError) {}

  /** What training saw. */
  public record ProvenanceV1(
      int batches,
      int tuningBatches,
      long samples,
      long seed,
      boolean timestamps,
      double supportedBatchAlpha,
      List<ScreenedV1> screened,
      List<String> notes,
      double[] lambdas,
      double[] curveDistances,
      EnvelopeV1 clockEnvelope,
      @Nullable EnvelopeV1 alignedEnvelope) {}

  /** A batch that screening named. */
  public record ScreenedV1(String batchId, boolean tuning, boolean setAside, String reason) {}

  /** Quantiles by variable and step. */
  public record EnvelopeV1(float[][] lower, float[][] median, float[][] upper) {}
}
