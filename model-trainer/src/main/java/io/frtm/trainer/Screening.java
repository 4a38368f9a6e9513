package io.frtm.trainer;

import io.frtm.core.chart.Frame;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Screened;
import io.frtm.core.numeric.Robust;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.fit.Outliers;
import io.frtm.trainer.pass.ScreeningPass;
import io.frtm.trainer.survey.Roster;
import io.frtm.trainer.survey.SegmentSurvey;
import io.frtm.trainer.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The batches that do not look like the rest.
 *
 * @param reasons why each was named, worst first
 * @param setAside gross ones, which are left out of the models of the segments
 */
record Screening(Map<BatchKey, String> reasons, Set<BatchKey> setAside) {
  private static final double GROSS_DURATION = 6;
  private static final double LEAST_LOG_DURATION_SPREAD = 0.03;

  /** No more than this share is set aside. */
  private static final double MOST_SET_ASIDE = 0.15;

  private record Suspicion(BatchKey batch, double score, double gross, String reason) {
    double severity() {
      return score / gross;
    }
  }

  /** Takes the results of each segment's {@link ScreeningPass}. */
  static Screening of(
      Survey survey,
      Map<Integer, SortedMap<Group, TreeMap<BatchKey, Outliers.Oddness>>> oddnesses,
      boolean keepOutliers) {
    List<Suspicion> ranked = new ArrayList<>();
    oddnesses.forEach(
        (index, views) -> {
          SegmentSurvey segment = survey.segment(index);
          String where =
              index == Survey.WHOLE ? "" : " in " + Texts.quote(survey.plan().get(index).name());
          if (segment.span() != Frame.Span.WAIT
              && (index != Survey.WHOLE || survey.plan().isEmpty())) {
            ranked.addAll(byDuration(segment, where));
          }
          views.forEach(
              (view, byBatch) ->
                  byBatch.forEach(
                      (batch, oddness) ->
                          ranked.add(
                              suspicion(batch, oddness, view, segment.signals().names(), where))));
        });
    ranked.removeIf(suspicion -> suspicion.score < Outliers.UNUSUAL);
    ranked.sort(Comparator.comparingDouble(suspicion -> -suspicion.severity()));
    Screening screening = new Screening(new LinkedHashMap<>(), new HashSet<>());
    for (Suspicion suspicion : ranked) {
      String reason = String.format(Locale.ROOT, "%s (%.1f SD)", suspicion.reason, suspicion.score);
      if (screening.reasons.putIfAbsent(suspicion.batch, reason) == null
          && !keepOutliers
          && suspicion.severity() >= 1
          && screening.canSpare(survey.roster(), suspicion.batch)) {
        screening.setAside.add(suspicion.batch);
      }
    }
    return screening;
  }

  /** A segment's batches without those set aside, unless too few would be left. */
  Roster kept(Roster roster) {
    Roster kept = roster.only(batch -> !setAside.contains(batch));
    return kept.suffices() ? kept : roster;
  }

  /** All batches worth naming, given those that calibration took to be faulty. */
  List<Screened> findings(Set<BatchKey> faulty) {
    Map<BatchKey, String> named = new LinkedHashMap<>(reasons);
    new TreeSet<>(faulty)
        .forEach(
            batch ->
                named.putIfAbsent(
                    batch, "the evidence against it is far beyond that against the rest"));
    List<Screened> findings = new ArrayList<>();
    named.forEach(
        (batch, reason) -> {
          Screened.Treatment treatment =
              faulty.contains(batch)
                  ? Screened.Treatment.FAULTY
                  : setAside.contains(batch)
                      ? Screened.Treatment.SET_ASIDE
                      : Screened.Treatment.KEPT;
          findings.add(new Screened(batch.id(), batch.tuning(), treatment, reason));
        });
    findings.sort(Comparator.comparing(Screened::treatment).reversed());
    return findings;
  }

  private boolean canSpare(Roster roster, BatchKey batch) {
    int size = (batch.tuning() ? roster.tuning() : roster.training()).size();
    long gone = 1 + setAside.stream().filter(other -> other.tuning() == batch.tuning()).count();
    return gone <= MOST_SET_ASIDE * size && size - gone >= Roster.LEAST_BATCHES;
  }

  private static Suspicion suspicion(
      BatchKey batch, Outliers.Oddness oddness, Group view, List<String> variables, String where) {
    String source =
        oddness.source() < variables.size()
            ? Texts.quote(variables.get(oddness.source()))
            : "its pace";
    return new Suspicion(
        batch,
        oddness.score(),
        ScreeningPass.View.valueOf(view.subject()).gross(),
        source + where + " is unlike the rest");
  }

  private static List<Suspicion> byDuration(SegmentSurvey segment, String where) {
    List<BatchKey> batches = segment.roster().all();
    double[] logs = Arrays.stream(segment.durationsOf(batches)).map(Math::log).toArray();
    double[] sorted = Robust.sorted(logs);
    double median = Robust.quantile(sorted, 0.5);
    double spread =
        Math.max(Math.max(LEAST_LOG_DURATION_SPREAD, segment.resolution()), Robust.spread(sorted));
    List<Suspicion> suspicions = new ArrayList<>();
    for (int i = 0; i < logs.length; i++) {
      double excess = logs[i] - median;
      String reason =
          String.format(
              Locale.ROOT, "it ran %.2f times as long as usual%s", Math.exp(excess), where);
      suspicions.add(
          new Suspicion(batches.get(i), Math.abs(excess) / spread, GROSS_DURATION, reason));
    }
    return suspicions;
  }
}
