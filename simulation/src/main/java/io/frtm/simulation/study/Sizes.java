package io.frtm.simulation.study;

import io.frtm.core.data.InputException;
import java.util.Collections;
import java.util.List;

/**
 * How many batches a study draws.
 *
 * @param train sizes of training set; the smaller are the first batches of the largest
 * @param faulty test batches for each fault
 */
public record Sizes(List<Integer> train, int tuning, int good, int faulty) {
  public Sizes {
    if (good + faulty == 0) {
      throw new InputException("a study needs at least one test batch");
    }
    train = train.stream().distinct().toList();
  }

  int mostTraining() {
    return Collections.max(train);
  }
}
