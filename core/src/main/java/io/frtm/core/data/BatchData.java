package io.frtm.core.data;

import java.util.List;

/**
 * A whole batch in memory, in time order.
 *
 * @param seconds each sample's time since the first
 * @param values for each sample, one value per variable, with NaN for a missing one
 */
public record BatchData(String id, List<String> variables, double[] seconds, double[][] values) {
  public int size() {
    return seconds.length;
  }

  public double duration() {
    return seconds.length == 0 ? 0 : seconds[seconds.length - 1];
  }
}
