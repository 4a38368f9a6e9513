package io.frtm.trainer;

import io.frtm.core.data.BatchData;
import io.frtm.trainer.engine.Engine;
import io.frtm.trainer.engine.InProcessEngine;
import java.util.List;
import java.util.Map;

/**
 * The good batches.
 *
 * @param tuned whether there is meant to be a tuning set among them
 * @param sources the names of their files
 * @param timestamps whether their times were timestamps
 * @param timeUnitSeconds seconds in one unit of a time that is a plain number
 * @param measurementUnits by variable, where the files gave one
 */
public record TrainingSet(
    Engine engine,
    List<String> variables,
    boolean tuned,
    List<String> sources,
    boolean timestamps,
    double timeUnitSeconds,
    Map<String, String> measurementUnits) {

  /** Batches that are already in memory. With no tuning batches the limits are cross-fitted. */
  public static TrainingSet inProcess(List<BatchData> training, List<BatchData> tuning) {
    List<String> variables = training.isEmpty() ? List.of() : training.get(0).variables();
    Engine engine = new InProcessEngine(training, tuning);
    return new TrainingSet(engine, variables, !tuning.isEmpty(), List.of(), false, 1, Map.of());
  }
}
