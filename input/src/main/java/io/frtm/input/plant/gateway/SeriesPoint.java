package io.frtm.input.plant.gateway;

import io.frtm.core.data.SampleTime;
import io.frtm.input.plant.TagValue;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What InfluxDB calls a point and Telegraf a metric.
 *
 * @param labels what both call tags; here that word means a plant's signal
 * @param time null if the point states none
 */
record SeriesPoint(
    String measurement,
    Map<String, String> labels,
    Map<String, TagValue> fields,
    @Nullable SampleTime time) {}
