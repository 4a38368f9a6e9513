package io.frtm.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model was trained on, and what training found. None of it affects a score.
 *
 * @param batches training batches used
 * @param tuningBatches tuning batches used; 0 if the limits were cross-fitted
 * @param samples samples in the batches used
 * @param timestamps whether times were timestamps, not plain numbers
 * @param supportedBatchAlpha the false alarm rate per batch that the calibration batches support
 * @param lambdas the values of λ that were tried; empty if there was no search
 * @param curveDistances the average curve distance at each
 * @param alignedEnvelope null for a method that does not align
 */
public record Provenance(
    int batches,
    int tuningBatches,
    long samples,
    long seed,
    boolean timestamps,
    double supportedBatchAlpha,
    List<Screened> screened,
    List<String> notes,
    double[] lambdas,
    double[] curveDistances,
    Envelope clockEnvelope,
    @Nullable Envelope alignedEnvelope) {}
