package io.frtm.core.data;

import java.util.List;

/**
 * The output record of something that happened to a model.
 *
 * @param time that of the end of the batch that tipped it
 * @param contributions what has moved, largest first
 * @param units the vessels on which it has; empty if batches name none
 * @param detail the same in a sentence
 */
public record Notice(
    String id,
    String type,
    String model,
    SampleTime time,
    String batchId,
    List<Contribution> contributions,
    List<String> units,
    String detail) {
  public static final String MODEL_STALE = "model_stale";
}
