package io.frtm.trainer.alarm;

import io.frtm.core.alarm.LengthRule;
import java.util.Map;

/**
 * Every threshold of the alarm.
 *
 * @param thresholds by the key of each kind of evidence, for each of its values
 * @param lengths by segment
 */
public record Rules(Map<String, double[]> thresholds, Map<Integer, LengthRule> lengths) {}
