package io.frtm.trainer.fit;

import io.frtm.core.alarm.Baseline;
import io.frtm.trainer.engine.BatchKey;
import java.util.Map;
import java.io.Serializable;

/**
 * What the calibration batches say about one statistic.
 *
 * @param limits its control limit at each step of the clock; empty if it is not charted
 * @param peaks each batch's strongest evidence, under a baseline that did not see the batch
 */
public record StatisticFit(Baseline baseline, float[] limits, Map<BatchKey, Double> peaks)
    implements Serializable {}
