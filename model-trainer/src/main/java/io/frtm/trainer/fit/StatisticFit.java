package io.frtm.trainer.fit;

import io.frtm.core.alarm.Baseline;
import io.frtm.trainer.engine.BatchKey;
import java.io.Serializable;
import java.util.Map;

/**
 * What the calibration batches say about one statistic.
 *
 * @param peaks each batch's strongest evidence, under a baseline that did not see the batch
 */
public record StatisticFit(Baseline baseline, Map<BatchKey, Double> peaks)
    implements Serializable {}
