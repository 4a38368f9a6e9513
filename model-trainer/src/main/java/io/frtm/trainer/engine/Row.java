package io.frtm.trainer.engine;

/** What one batch gives to one group of a {@link Pass}. */
public record Row(int group, BatchKey batch, double[] values) {}
