package io.frtm.simulation.study;

import io.frtm.simulation.evaluation.Estimate;
import io.frtm.simulation.evaluation.Rates;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** A figure of one run's group of batches, which is then averaged over runs. */
enum Measure {
  /** FAR for good batches, TDR for faulty ones. */
  OUT_OF_CONTROL,
  CHARTED,
  ALARMED,
  IN_TIME,
  NAMED,
  MEDIAN_DELAY,
  REMAINING_ERROR;

  double of(List<Verdict> batches) {
    Rates rates = Rates.of(batches.stream().map(Verdict::outcome).toList());
    return switch (this) {
      case OUT_OF_CONTROL -> rates.signalled().value();
      case CHARTED -> rates.charted().value();
      case ALARMED -> rates.alarmed().value();
      case IN_TIME -> mean(batches, batch -> batch.inTime() ? 1 : 0);
      case NAMED -> mean(batches, Verdict::named);
      case MEDIAN_DELAY -> rates.delay().value();
      case REMAINING_ERROR -> mean(batches, Verdict::remainingError);
    };
  }

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static double mean(List<Verdict> batches, ToDoubleFunction<Verdict> figure) {
    return Estimate.meanShare(batches.stream().mapToDouble(figure)).value();
  }
}
