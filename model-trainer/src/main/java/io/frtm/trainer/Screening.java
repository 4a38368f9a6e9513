package io.frtm.trainer;

import java.util.ArrayList;
import java.util.Arrays;
import io.frtm.trainer.engine.BatchKey;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import io.frtm.trainer.fit.Outliers;
import io.frtm.core.numeric.Robust;
import io.frtm.trainer.pass.Roster;
import io.frtm.core.model.Screened;
import java.util.Set;
import io.frtm.trainer.pass.Survey;
import io.frtm.trainer.pass.SurveyPass;
import java.util.TreeMap;

/**
 * The batches that do not look like the rest, worst first.
 *
 * @param setAside those of them that are left out of the model
 */
record Screening(List<Screened> findings, Set<BatchKey> setAside) {
  /** In robust standard deviations. */
  private static final double UNUSUAL = 4;

  private static final double GROSS = Double.parseDouble(System.getProperty("x.gross", "8"));

  /** If more than this share looks gross, the set is a mixture and not a clean one with strays. */
  private static final double MOST_SET_ASIDE = 0.15;

  private static final double LEAST_LOG_DURATION_SPREAD = 0.03;

  private record Finding(BatchKey batch, double score, String reason) {}

  static Screening of(
      Survey survey,
      Collection<? extends Map<BatchKey, Outliers.Verdict>> verdicts,
      boolean keepOutliers) {
    Map<BatchKey, Finding> worst = byDuration(survey);
    List<String> variables = survey.signals().names();
    for (Map<BatchKey, Outliers.Verdict> atPoint : verdicts) {
      atPoint.forEach(
          (batch, verdict) -> {
            String source =
                verdict.source() < variables.size()
                    ? "'" + variables.get(verdict.source()) + "'"
                    : "its pace";
            Finding finding = new Finding(batch, verdict.score(), source + " is unlike the rest");
            worst.merge(batch, finding, (old, now) -> now.score > old.score ? now : old);
          });
    }
    List<Screened> findings = new ArrayList<>();
    Set<BatchKey> setAside = new HashSet<>();
    List<Finding> ranked = new ArrayList<>(worst.values());
    ranked.removeIf(finding -> finding.score < UNUSUAL);
    ranked.sort(Comparator.comparingDouble(finding -> -finding.score));
    for (Finding finding : ranked) {
      BatchKey batch = finding.batch;
      boolean aside =
          !keepOutliers && finding.score >= GROSS && canSpare(survey.roster(), batch, setAside);
      if (aside) {
        setAside.add(batch);
      }
      String reason = String.format(Locale.ROOT, "%s (%.1f SD)", finding.reason, finding.score);
      findings.add(new Screened(batch.id(), batch.tuning(), aside, reason));
    }
    return new Screening(findings, setAside);
  }

  private static boolean canSpare(Roster roster, BatchKey batch, Set<BatchKey> setAside) {
    int size = (batch.tuning() ? roster.tuning() : roster.training()).size();
    long gone = 1 + setAside.stream().filter(other -> other.tuning() == batch.tuning()).count();
    return gone <= MOST_SET_ASIDE * size && size - gone >= SurveyPass.LEAST_BATCHES;
  }

  private static Map<BatchKey, Finding> byDuration(Survey survey) {
    List<BatchKey> batches = survey.roster().all();
    double[] logs = Arrays.stream(survey.durationsOf(batches)).map(Math::log).toArray();
    double[] sorted = Robust.sorted(logs);
    double median = Robust.quantile(sorted, 0.5);
    double spread = Math.max(LEAST_LOG_DURATION_SPREAD, Robust.spread(sorted));
    Map<BatchKey, Finding> findings = new TreeMap<>();
    for (int i = 0; i < logs.length; i++) {
      String reason =
          String.format(Locale.ROOT, "it ran %.2f times as long as usual", Math.exp(logs[i] - median));
      findings.put(
          batches.get(i), new Finding(batches.get(i), Math.abs(logs[i] - median) / spread, reason));
    }
    return findings;
  }
}
