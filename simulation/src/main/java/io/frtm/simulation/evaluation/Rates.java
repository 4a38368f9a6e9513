package io.frtm.simulation.evaluation;

import java.util.List;

/**
 * The figures of a group of batches, each batch counting once.
 *
 * @param signalled the paper's FAR for good batches, and its TDR for faulty ones
 * @param signalledBefore the FAR of faulty batches before their onset
 * @param charted the share of samples from the onset that are in or out of control
 * @param alarms batches with an alarm on at some time from the onset
 * @param alarmsBefore batches that raised an alarm before the onset
 * @param delay median time from a known onset to the first alarm
 */
public record Rates(
    int batches,
    Estimate signalled,
    Estimate signalledBefore,
    Estimate charted,
    int alarms,
    int alarmsBefore,
    Estimate delay) {

  /** For batches whose onsets are all known. */
  public static Rates of(List<Outcome> outcomes) {
    return of(outcomes, outcomes);
  }

  static Rates of(List<Outcome> outcomes, List<Outcome> withOnset) {
    return new Rates(
        outcomes.size(),
        Estimate.meanShare(outcomes.stream().mapToDouble(Outcome::signalled)),
        Estimate.meanShare(outcomes.stream().mapToDouble(Outcome::signalledBefore)),
        Estimate.meanShare(outcomes.stream().mapToDouble(Outcome::chartedShare)),
        (int) outcomes.stream().filter(Outcome::alarmed).count(),
        (int) outcomes.stream().filter(Outcome::alarmedBefore).count(),
        Estimate.median(withOnset.stream().mapToDouble(Outcome::delay)));
  }

  public Estimate alarmed() {
    return Estimate.proportion(alarms, batches);
  }
}
