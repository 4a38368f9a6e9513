package io.frtm.core.stage;

import io.frtm.core.smoothing.Signals;
import java.io.Serializable;

/**
 * A process that moves while it is held takes a while to get back on course, and no chart knows
 * that course. So the samples after such a hold are a gap. After a hold that changed nothing, the
 * batch just goes on.
 *
 * @param seconds the length of the gap
 * @param moves for each variable, the change in its own unit that shows that the process moved
 */
public record Recovery(double seconds, double[] moves) implements Serializable {
  public static final Recovery NONE = new Recovery(0, new double[0]);

  private static final double SHARE_OF_BATCH = 0.06;

  /** A move is this many times a variable's noise, and this share of its scale. */
  private static final double NOISES = 12;

  private static final double SCALES = 0.1;

  /** For the signals of whole batches. */
  public static Recovery of(Signals whole) {
    return new Recovery(
        SHARE_OF_BATCH * whole.typicalSeconds(),
        whole.variables().stream()
            .mapToDouble(signal -> signal.scale() * Math.max(NOISES * signal.noise(), SCALES))
            .toArray());
  }

  boolean moved(double[] before, double[] now) {
    for (int variable = 0; variable < Math.min(moves.length, before.length); variable++) {
      if (Math.abs(now[variable] - before[variable]) > moves[variable]) {
        return true;
      }
    }
    return false;
  }
}
