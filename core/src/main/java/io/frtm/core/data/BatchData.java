package io.frtm.core.data;

import java.util.Collections;
import java.util.List;

/**
 * A whole batch in memory, in time order.
 *
 * @param seconds each sample's time since the first
 * @param values for each sample, one value per variable, with NaN for a missing one
 * @param situations one for each sample
 * @param began the first timestamp in seconds since 1970, or NaN if times are plain numbers
 */
public record BatchData(
    String id,
    List<String> variables,
    double[] seconds,
    double[][] values,
    List<Situation> situations,
    double began) {
  /** A batch without units, stages or timestamps. */
  public BatchData(String id, List<String> variables, double[] seconds, double[][] values) {
    this(
        id,
        variables,
        seconds,
        values,
        Collections.nCopies(seconds.length, Situation.UNKNOWN),
        Double.NaN);
  }

  public int size() {
    return seconds.length;
  }

  public double duration() {
    return seconds.length == 0 ? 0 : seconds[seconds.length - 1];
  }
}
