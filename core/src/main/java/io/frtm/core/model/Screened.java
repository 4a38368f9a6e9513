package io.frtm.core.model;

import java.io.Serializable;

/**
 * A batch that did not look like the rest.
 *
 * @param setAside whether it was left out of the model
 */
public record Screened(String batchId, boolean tuning, boolean setAside, String reason)
    implements Serializable {}
