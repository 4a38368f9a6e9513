package io.frtm.simulation.evaluation;

import java.util.List;
import java.util.SortedMap;

/**
 * A run held against its labels.
 *
 * @param faults the faulty batches again, by the name of their fault
 * @param unknown scored batches labelled {@code unknown}
 * @param unlabelled scored batches that the labels lack
 * @param unscored labelled batches that the run lacks
 * @param timestamps whether the run's times are timestamps, so that delays are in seconds
 * @param warnings what the user should check
 */
public record Evaluation(
    Rates normal,
    Rates faulty,
    SortedMap<String, Rates> faults,
    int unknown,
    int unlabelled,
    int unscored,
    boolean timestamps,
    List<String> warnings) {}
