package io.frtm.core.data;

/**
 * What the laboratory is expected to find, with a 90 % interval.
 *
 * @param chanceOutside of ending outside the specification; NaN if there is none
 * @param farFromTraining whether the batch is unlike all training batches, so that the interval
 *     cannot be trusted
 */
public record QualityForecast(
    String name,
    double value,
    double low,
    double high,
    double chanceOutside,
    boolean farFromTraining) {}
