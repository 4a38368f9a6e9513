package io.frtm.core.ageing;

import io.frtm.core.data.Event;
import java.io.Serializable;
import java.util.regex.Pattern;

/**
 * A batch's place in time. Batches are in the order in which they began, and without dates in that
 * of their ids, in which B9 comes before B10.
 *
 * @param began in seconds since 1970, or NaN
 */
public record RunningOrder(double began, String batchId)
    implements Comparable<RunningOrder>, Serializable {
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final int PADDED = 24;

  /** In 1981. An earlier time is a time of day or an elapsed one, and has no date. */
  private static final double FIRST_DATE = 3.5e8;

  /** That of the batch that an event is about. */
  public static RunningOrder of(Event event) {
    double began = event.time().number() - event.elapsed();
    return new RunningOrder(began >= FIRST_DATE ? began : Double.NaN, event.batchId());
  }

  @Override
  public int compareTo(RunningOrder other) {
    int order = Double.compare(began, other.began);
    order = order != 0 ? order : padded(batchId).compareTo(padded(other.batchId));
    return order != 0 ? order : batchId.compareTo(other.batchId);
  }

  private static String padded(String id) {
    return DIGITS
        .matcher(id)
        .replaceAll(
            number -> "0".repeat(Math.max(0, PADDED - number.group().length())) + number.group());
  }
}
