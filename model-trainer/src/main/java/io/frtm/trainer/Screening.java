package io.frtm.trainer;

import io.frtm.core.data.Texts;
import io.frtm.core.model.Screened;
import io.frtm.core.numeric.Robust;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.fit.Outliers;
import io.frtm.trainer.pass.Roster;
import io.frtm.trainer.pass.ScreeningPass;
import io.frtm.trainer.pass.Survey;
import io.frtm.trainer.pass.SurveyPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The batches that do not look like the rest.
 *
 * @param findings worst first
 * @param setAside gross ones, which are left out of the model
 * @param suspects those and the merely unusual. They do not set the alarm threshold, or a few
 *     faulty ones would lift it over their own fault.
 */
record Screening(List<Screened> findings, Set<BatchKey> setAside, Set<BatchKey> suspects) {
  /** In robust standard deviations. */
  private static final double UNUSUAL = 4;

  private static final double GROSS_DURATION = 6;
  private static final double LEAST_LOG_DURATION_SPREAD = 0.03;

  /** If more than this share looks odd, the set is a mixture and not a clean one with strays. */
  private static final double MOST_SUSPECTS = 0.15;

  private record Suspicion(BatchKey batch, double score, double gross, String reason) {
    double severity() {
      return score / gross;
    }
  }

  /** Takes the results of a {@link ScreeningPass}. */
  static Screening of(
      Survey survey,
      Map<Integer, ? extends Map<BatchKey, Outliers.Verdict>> verdicts,
      boolean keepOutliers) {
    List<Suspicion> ranked = byDuration(survey);
    List<String> variables = survey.signals().names();
    verdicts.forEach(
        (view, byBatch) ->
            byBatch.forEach(
                (batch, verdict) -> ranked.add(suspicion(batch, verdict, view, variables))));
    ranked.removeIf(suspicion -> suspicion.score < UNUSUAL);
    ranked.sort(Comparator.comparingDouble(suspicion -> -suspicion.severity()));
    Screening screening = new Screening(new ArrayList<>(), new HashSet<>(), new HashSet<>());
    Set<BatchKey> named = new HashSet<>();
    for (Suspicion suspicion : ranked) {
      if (named.add(suspicion.batch)) {
        screening.add(
            suspicion, !keepOutliers && screening.canSpare(survey.roster(), suspicion.batch));
      }
    }
    return screening;
  }

  private void add(Suspicion suspicion, boolean spare) {
    BatchKey batch = suspicion.batch;
    if (spare) {
      suspects.add(batch);
      if (suspicion.severity() >= 1) {
        setAside.add(batch);
      }
    }
    String reason = String.format(Locale.ROOT, "%s (%.1f SD)", suspicion.reason, suspicion.score);
    findings.add(new Screened(batch.id(), batch.tuning(), setAside.contains(batch), reason));
  }

  private boolean canSpare(Roster roster, BatchKey batch) {
    int size = (batch.tuning() ? roster.tuning() : roster.training()).size();
    long gone = 1 + suspects.stream().filter(other -> other.tuning() == batch.tuning()).count();
    return gone <= MOST_SUSPECTS * size && size - gone >= SurveyPass.LEAST_BATCHES;
  }

  private static Suspicion suspicion(
      BatchKey batch, Outliers.Verdict verdict, int view, List<String> variables) {
    String source =
        verdict.source() < variables.size()
            ? Texts.quote(variables.get(verdict.source()))
            : "its pace";
    double gross = ScreeningPass.VIEWS.get(view).gross();
    return new Suspicion(batch, verdict.score(), gross, source + " is unlike the rest");
  }

  private static List<Suspicion> byDuration(Survey survey) {
    List<BatchKey> batches = survey.roster().all();
    double[] logs = Arrays.stream(survey.durationsOf(batches)).map(Math::log).toArray();
    double[] sorted = Robust.sorted(logs);
    double median = Robust.quantile(sorted, 0.5);
    double spread = Math.max(LEAST_LOG_DURATION_SPREAD, Robust.spread(sorted));
    List<Suspicion> suspicions = new ArrayList<>();
    for (int i = 0; i < logs.length; i++) {
      double excess = logs[i] - median;
      String reason =
          String.format(Locale.ROOT, "it ran %.2f times as long as usual", Math.exp(excess));
      suspicions.add(
          new Suspicion(batches.get(i), Math.abs(excess) / spread, GROSS_DURATION, reason));
    }
    return suspicions;
  }
}
