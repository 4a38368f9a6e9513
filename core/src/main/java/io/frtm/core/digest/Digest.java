package io.frtm.core.digest;

import io.frtm.core.data.Contribution;
import io.frtm.core.data.FaultPattern;
import io.frtm.core.format.v2.StateV2.DigestV2;
import io.frtm.core.numeric.PackedArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One batch so far: its first and latest values, and in each {@link Legs leg} that it has closed,
 * its mean values and the time that it took. A leg is closed once progress has passed it.
 */
public final class Digest {
  private final int variables;
  private final float[] first;
  private final float[] latest;
  private final double[] sums;
  private final float[] counts;

  /** For each closed leg, the means and then the seconds. */
  private float[] closed;

  private double openedAt;
  private double seconds;
  private @Nullable String unit;

  /** One more than the column that led the first alarm, negative if it was low or ahead; or 0. */
  private int blame;

  public Digest(int variables) {
    this(DigestV2.empty(variables));
  }

  public Digest(DigestV2 stored) {
    variables = stored.first().length;
    first = stored.first().clone();
    latest = stored.latest().clone();
    sums = stored.sums().clone();
    counts = stored.counts().clone();
    closed = stored.closed();
    openedAt = stored.openedAt();
    seconds = stored.seconds();
    blame = stored.blame();
    unit = stored.unit().isEmpty() ? null : stored.unit();
  }

  public DigestV2 stored() {
    return new DigestV2(
        first,
        latest,
        sums,
        counts,
        closed,
        openedAt,
        seconds,
        Objects.requireNonNullElse(unit, ""),
        blame);
  }

  /** The first vessel that the batch named. */
  public @Nullable String unit() {
    return unit;
  }

  /** Notes the leader of an alarm, if it is the first that is an offset or the pace. */
  public void blame(Contribution leader, List<String> names) {
    if (isEmpty() || blame != 0) {
      return;
    }
    if (leader.pattern() == FaultPattern.PACE) {
      blame = leader.direction().equals("behind") ? variables + 1 : -variables - 1;
    } else if (leader.pattern() == FaultPattern.OFFSET) {
      blame = (names.indexOf(leader.name()) + 1) * (leader.direction().equals("high") ? 1 : -1);
    }
  }

  public @Nullable Contribution blamed(List<String> names) {
    if (Math.abs(blame) > variables) {
      return Contribution.ofPace(1, blame > 0);
    }
    return blame == 0
        ? null
        : new Contribution(names.get(Math.abs(blame) - 1), 1, blame > 0 ? "high" : "low");
  }

  public int closedLegs() {
    return closed.length / (variables + 1);
  }

  public boolean isEmpty() {
    return Double.isNaN(seconds);
  }

  /**
   * Takes a sample, and says whether that changed the features or the unit.
   *
   * @param now on the batch's own clock
   * @param progress NaN while it is not known
   * @param joinedLate whether the batch's start was not seen
   */
  public boolean add(
      Legs legs,
      double now,
      double progress,
      double[] values,
      @Nullable String named,
      boolean joinedLate) {
    if (isEmpty() && joinedLate && Double.isNaN(progress)) {
      return false;
    }
    int leg = Double.isNaN(progress) ? 0 : legs.at(progress);
    boolean changed = isEmpty() || closedLegs() < leg || (unit == null && named != null);
    unit = unit == null ? named : unit;
    if (isEmpty()) {
      closed = joinedLate ? unknown(leg * (variables + 1)) : closed;
      openedAt = joinedLate ? Double.NaN : now;
    }
    seconds = now;
    while (closedLegs() < leg) {
      close(values);
    }
    for (int variable = 0; variable < variables; variable++) {
      if (Double.isFinite(values[variable])) {
        sums[variable] += values[variable];
        counts[variable]++;
        latest[variable] = (float) values[variable];
        if (Float.isNaN(first[variable]) && closed.length == 0 && !joinedLate) {
          first[variable] = latest[variable];
          changed = true;
        }
      }
    }
    return changed;
  }

  /** A copy for a batch that is over. The legs that it did not reach have its last values. */
  public Digest ended(Legs legs) {
    Digest ended = new Digest(stored());
    double[] last = PackedArrays.doubles(latest);
    for (int variable = 0; variable < variables; variable++) {
      last[variable] = counts[variable] > 0 ? last[variable] : Double.NaN;
      ended.latest[variable] = (float) last[variable];
    }
    while (ended.closedLegs() < legs.count()) {
      ended.close(last);
    }
    return ended;
  }

  public double secondsIn(int leg) {
    return closed[leg * (variables + 1) + variables];
  }

  /** The digest as a table of features, with NaN for all that is not known yet. */
  public FeatureTable features(Legs legs) {
    FeatureTable table = FeatureTable.unknown(legs.count(), variables + 1);
    System.arraycopy(first, 0, table.first(), 0, variables);
    double usual = legs.typicalSeconds() / legs.count();
    double[] integrals = new double[variables];
    double total = 0;
    for (int leg = 0; leg < closedLegs(); leg++) {
      float[] means = table.leg(leg);
      System.arraycopy(closed, leg * (variables + 1), means, 0, variables);
      means[variables] = (float) Math.log1p(secondsIn(leg) / usual);
      total += secondsIn(leg);
      float[] soFar = table.upTo(leg);
      for (int variable = 0; variable < variables; variable++) {
        // A mean over only some of the legs is not comparable, so NaN is left to spread.
        integrals[variable] += means[variable] * secondsIn(leg);
        soFar[variable] = (float) (integrals[variable] / total);
      }
      soFar[variables] = (float) Math.log1p(total / usual);
    }
    if (closedLegs() == legs.count()) {
      System.arraycopy(latest, 0, table.last(), 0, variables);
    }
    return table;
  }

  /** A leg that was passed between two samples takes the values of the second. */
  private void close(double[] next) {
    int start = closed.length;
    closed = Arrays.copyOf(closed, start + variables + 1);
    for (int variable = 0; variable < variables; variable++) {
      closed[start + variable] =
          (float) (counts[variable] > 0 ? sums[variable] / counts[variable] : next[variable]);
    }
    closed[start + variables] = (float) (seconds - openedAt);
    openedAt = seconds;
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
  }

  private static float[] unknown(int length) {
    float[] values = new float[length];
    Arrays.fill(values, Float.NaN);
    return values;
  }
}
