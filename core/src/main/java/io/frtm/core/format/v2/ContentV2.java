package io.frtm.core.format.v2;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The content of a model file. */
public record ContentV2(
    double timeUnitSeconds,
    List<SensorV2> sensors,
    SegmentV2 whole,
    List<StageV2> stages,
    ProvenanceV2 provenance,
    @Nullable OutlookV2 outlook) {
  /** One variable's raw values, in its own unit. */
  public record SensorV2(
      double lowest, double highest, double grossBelow, double grossAbove, double interval) {}

  /** One stage, with its segment if enough batches had it. */
  public record StageV2(
      String key,
      int turn,
      String name,
      List<Integer> next,
      boolean opens,
      boolean closes,
      double from,
      double to,
      double typicalSeconds,
      double secondsAfter,
      @Nullable SegmentV2 segment) {}

  /** What training saw. */
  public record ProvenanceV2(
      int batches,
      int tuningBatches,
      int calibrationBatches,
      long samples,
      long seed,
      boolean timestamps,
      double supportedBatchAlpha,
      List<ScreenedV2> screened,
      List<String> notes,
      Map<String, Integer> units,
      Map<String, String> measurementUnits) {}

  /** A batch that training named. */
  public record ScreenedV2(String batchId, boolean tuning, String treatment, String reason) {}
}
