package io.frtm.core.sensor;

import io.frtm.core.data.FaultPattern;

/**
 * What kind of fault a variable shows.
 *
 * @param settled false if a few more samples might tell otherwise
 */
public record Diagnosis(FaultPattern pattern, boolean high, boolean settled) {}
