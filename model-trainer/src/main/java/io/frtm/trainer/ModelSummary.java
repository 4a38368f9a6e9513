package io.frtm.trainer;

import io.frtm.core.data.Texts;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.model.Forecast;
import io.frtm.core.model.Model;
import io.frtm.core.model.Provenance;
import io.frtm.core.model.Screened;
import io.frtm.core.registration.Alignment;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A model in a few lines that an engineer can read. */
public final class ModelSummary {
  private static final int MOST_LISTED = 15;

  /** By the seconds in them. Plain numbers count as seconds without being so, and get no name. */
  private static final Map<Double, String> UNIT_NAMES =
      Map.of(1e-3, " ms", 60.0, " min", 3600.0, " h", 86_400.0, " d");

  private final Model model;
  private final Provenance provenance;
  private final Settings settings;
  private final List<String> lines = new ArrayList<>();

  private ModelSummary(Model model) {
    this.model = model;
    provenance = model.content().provenance();
    settings = model.tracking().settings();
  }

  public static List<String> lines(Model model) {
    ModelSummary summary = new ModelSummary(model);
    summary.describeData();
    summary.describeCharts();
    summary.describeFindings();
    return summary.lines;
  }

  private void describeData() {
    lines.add("Model " + model.id() + " (" + model.method() + ")");
    int tuning = provenance.tuningBatches();
    add(
        "Trained on",
        "%d batches%s, %s%s"
            .formatted(
                provenance.batches(),
                tuning == 0 ? "" : " and " + tuning + " for tuning",
                Texts.count(provenance.samples(), "sample"),
                model.sources().isEmpty() ? "" : ", from " + Texts.list(model.sources())));
    add(
        "Variables",
        model.tracking().signals().variables().stream()
            .map(signal -> Texts.quote(signal.name()) + (signal.held() ? " (held)" : ""))
            .collect(Collectors.joining(", ")));
    add(
        "Duration",
        "typically %s; charted up to %s; overrun alarm at %s"
            .formatted(
                time(settings.get(Setting.STEPS)),
                time(model.content().limits().domainEnd()),
                time(model.content().alarm().overrunClock())));
  }

  private void describeCharts() {
    Alignment alignment = model.tracking().alignment();
    if (alignment != null) {
      String how = provenance.lambdas().length == 0 ? "as set" : "by average curve distance";
      String smoothed =
          model.method() == Method.FRTM
              ? "; pace smoothed over " + time(alignment.smoothing())
              : "";
      add("Alignment", "λ = " + figure(alignment.lambda()) + ", " + how + smoothed);
    }
    if (model.method() != Method.PW) {
      IntSummaryStatistics kept =
          model.content().charts().primary().stream()
              .mapToInt(Mfpca::components)
              .summaryStatistics();
      add(
          "Components",
          "%d to %d, at %d points".formatted(kept.getMin(), kept.getMax(), kept.getCount()));
    }
    add(
        "Limits",
        "%s of good samples out of control; %s of good batches alarm (%s)"
            .formatted(
                percent(settings.get(Setting.ALPHA)),
                percent(provenance.supportedBatchAlpha()),
                provenance.tuningBatches() == 0 ? "cross-fitted" : "from the tuning set"));
    Forecast forecast = model.content().forecast();
    add(
        "Time left",
        "off by %s on average (%s from the clock alone)"
            .formatted(time(forecast.meanError()), time(forecast.clockOnlyError())));
  }

  private void describeFindings() {
    List<Screened> screened = provenance.screened();
    for (Screened batch : screened.subList(0, Math.min(MOST_LISTED, screened.size()))) {
      String name = (batch.tuning() ? "tuning batch " : "batch ") + Texts.quote(batch.batchId());
      add(batch.setAside() ? "Set aside" : "Unusual, kept", name + ": " + batch.reason());
    }
    if (screened.size() > MOST_LISTED) {
      add("", "and " + (screened.size() - MOST_LISTED) + " more; 'frtm inspect --json' lists all");
    }
    if (screened.stream().anyMatch(batch -> batch.setAside() && batch.reason().endsWith(" SD)"))) {
      add(
          "Note",
          "batches like the outliers set aside will raise alarms, on top of the rate above;"
              + " if they are good, train with --keep-outliers");
    }
    provenance.notes().forEach(note -> add("Note", note));
    double asked = settings.get(Setting.BATCH_ALPHA);
    if (provenance.supportedBatchAlpha() > asked) {
      add(
          "Warning",
          "too few batches for a false alarm rate of %s per batch: these support %s, and %d are needed"
              .formatted(
                  percent(asked),
                  percent(provenance.supportedBatchAlpha()),
                  (long) Math.ceil(1 / asked - 1 - 1e-9)));
    }
  }

  private void add(String label, String text) {
    lines.add("  %-14s %s".formatted(label, text));
  }

  /** A time in the data's own unit, or in a handy one if they had timestamps. */
  private String time(double steps) {
    double seconds = model.tracking().signals().seconds(steps);
    if (!provenance.timestamps()) {
      double unit = model.timeUnitSeconds();
      return figure(seconds / unit) + UNIT_NAMES.getOrDefault(unit, "");
    }
    if (seconds >= 2 * 3600) {
      return figure(seconds / 3600) + " h";
    }
    return seconds >= 2 * 60 ? figure(seconds / 60) + " min" : figure(seconds) + " s";
  }

  private static String percent(double share) {
    return figure(100 * share) + " %";
  }

  private static String figure(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "an unknown amount";
  }
}
