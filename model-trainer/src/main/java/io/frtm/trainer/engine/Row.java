package io.frtm.trainer.engine;

/** What one batch gives to one group of a {@link Pass}. */
public record Row<V>(BatchKey batch, V value) {}
