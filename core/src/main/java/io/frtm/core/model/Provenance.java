package io.frtm.core.model;

import java.util.List;
import java.util.Map;

/**
 * What a model was trained on, and what training found. None of it affects a score.
 *
 * @param batches training batches used
 * @param tuningBatches tuning batches used; 0 if the limits were cross-fitted
 * @param calibrationBatches batches that set the alarm threshold
 * @param samples samples in the batches used
 * @param timestamps whether times were timestamps, not plain numbers
 * @param supportedBatchAlpha the false alarm rate per batch that the calibration batches support
 * @param units the number of batches on each vessel
 * @param measurementUnits by variable, where the files gave one
 */
public record Provenance(
    int batches,
    int tuningBatches,
    int calibrationBatches,
    long samples,
    long seed,
    boolean timestamps,
    double supportedBatchAlpha,
    List<Screened> screened,
    List<String> notes,
    Map<String, Integer> units,
    Map<String, String> measurementUnits) {}
