package io.frtm.trainer;

import io.frtm.core.chart.Frame;
import io.frtm.core.data.Texts;
import io.frtm.core.digest.Legs;
import io.frtm.core.forecast.Quality;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.model.FalseAlarmRange;
import io.frtm.core.model.Model;
import io.frtm.core.model.Outlook;
import io.frtm.core.model.Provenance;
import io.frtm.core.model.Screened;
import io.frtm.core.registration.Alignment;
import io.frtm.core.segment.Segment;
import io.frtm.core.segment.TimeLeft;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.stage.Stage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** A model in a few lines that an engineer can read. */
public final class ModelSummary {
  private static final int MOST_LISTED = 15;

  /** By the seconds in them. Plain numbers count as seconds without being so, and get no name. */
  private static final Map<Double, String> UNIT_NAMES =
      Map.of(1e-3, " ms", 60.0, " min", 3600.0, " h", 86_400.0, " d");

  private final Model model;
  private final Segment whole;
  private final Provenance provenance;
  private final Settings settings;
  private final List<String> lines = new ArrayList<>();

  private ModelSummary(Model model) {
    this.model = model;
    whole = model.content().whole();
    provenance = model.content().provenance();
    settings = whole.frame().settings();
  }

  public static List<String> lines(Model model) {
    ModelSummary summary = new ModelSummary(model);
    summary.describeData();
    summary.describeStages();
    summary.describeUnits();
    summary.describeCharts();
    model.qualities().forEach(summary::describeQuality);
    summary.describeFindings();
    summary.describeAgeing();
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
        whole.signals().variables().stream()
            .map(signal -> Texts.quote(signal.name()) + (signal.held() ? " (held)" : ""))
            .collect(Collectors.joining(", ")));
    add(
        "Duration",
        "typically %s; charted up to %s; overrun alarm at %s"
            .formatted(
                time(settings.get(Setting.STEPS)),
                time(whole.limits().domainEnd()),
                time(whole.length().overrunClock())));
  }

  private void describeStages() {
    List<Stage> stages = model.content().plan().stages();
    for (int index = 0; index < stages.size(); index++) {
      Segment segment = model.content().stages().get(index);
      String how =
          segment == null
              ? "too rare to chart"
              : "too long at "
                  + duration(segment.signals().seconds(segment.length().overrunClock()))
                  + (segment.frame().span() == Frame.Span.WAIT
                      ? "; charted by its level, like a wait"
                      : "");
      add(
          index == 0 ? "Stages" : "",
          Texts.quote(stages.get(index).name())
              + ": typically "
              + duration(stages.get(index).typicalSeconds())
              + "; "
              + how);
    }
    if (stages.isEmpty()
        && whole.frame().aligns()
        && whole.frame().learnt().waitRows().length > 0) {
      add("Waits", "good batches wait at places, where a delay does not count against the pace");
    }
  }

  private void describeUnits() {
    if (provenance.units().size() > 1) {
      add(
          "Units",
          provenance.units().entrySet().stream()
                  .limit(MOST_LISTED)
                  .map(unit -> "%s (%d)".formatted(Texts.quote(unit.getKey()), unit.getValue()))
                  .collect(Collectors.joining(", "))
              + (provenance.units().size() > MOST_LISTED ? " and more" : ""));
    }
  }

  private void describeCharts() {
    Alignment alignment = whole.frame().alignment();
    if (alignment != null) {
      String how = whole.portrait().lambdas().length == 0 ? "as set" : "by average curve distance";
      String smoothed =
          model.method() == Method.FRTM
              ? "; pace smoothed over " + time(alignment.smoothing())
              : "";
      add("Alignment", "λ = " + figure(alignment.lambda()) + ", " + how + smoothed);
    }
    if (model.method() != Method.PW) {
      IntSummaryStatistics kept =
          whole.charts().primary().stream().mapToInt(Mfpca::components).summaryStatistics();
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
    FalseAlarmRange range = FalseAlarmRange.of(provenance);
    add(
        "",
        "with %d batches to go by, this model's own rate lies between %s and %s, 9 times in 10"
            .formatted(
                provenance.calibrationBatches(), percent(range.low()), percent(range.high())));
    TimeLeft left = whole.timeLeft();
    add(
        "Time left",
        "off by %s on average (%s from the clock alone)"
            .formatted(time(left.meanError()), time(left.clockOnlyError())));
  }

  private void describeQuality(Quality quality) {
    Legs legs = model.content().legs();
    DoubleFunction<String> errorAt =
        progress -> figure(quality.regressions().get(legs.closedAt(progress)).error());
    String errors =
        quality.isPredictable()
            ? "off by %s at the start, %s at a quarter, %s at half, %s at three quarters, %s at the end"
                .formatted(
                    errorAt.apply(0),
                    errorAt.apply(0.25),
                    errorAt.apply(0.5),
                    errorAt.apply(0.75),
                    errorAt.apply(1))
            : "cannot be predicted from these curves: off by " + errorAt.apply(1) + " at the end";
    add(
        "Quality",
        "%s: %s; the mean alone by %s (cross-validated RMSE, %d batches)"
            .formatted(
                Texts.quote(quality.name()),
                errors,
                figure(quality.errorOfMean()),
                quality.batches()));
  }

  private void describeAgeing() {
    Outlook outlook = model.content().outlook();
    if (outlook != null) {
      outlook.notes().forEach(note -> add("Note", note));
      Optional.ofNullable(outlook.driftWarning()).ifPresent(warning -> add("Warning", warning));
    }
  }

  private void describeFindings() {
    List<Screened> screened = provenance.screened();
    for (Screened batch : screened.subList(0, Math.min(MOST_LISTED, screened.size()))) {
      String name = (batch.tuning() ? "tuning batch " : "batch ") + Texts.quote(batch.batchId());
      add(
          switch (batch.treatment()) {
            case KEPT -> "Unusual, kept";
            case SET_ASIDE -> "Set aside";
            case FAULTY -> "Likely faulty";
            case LEFT_OUT -> "Left out";
          },
          name + ": " + batch.reason());
    }
    if (screened.size() > MOST_LISTED) {
      add("", "and " + (screened.size() - MOST_LISTED) + " more; 'frtm inspect --json' lists all");
    }
    long faulty =
        screened.stream().filter(batch -> batch.treatment() == Screened.Treatment.FAULTY).count();
    if (faulty > 0) {
      add(
          "Note",
          "batches like the likely faulty ones (%s of the set) will raise alarms; if they are good, train with --keep-outliers"
              .formatted(percent((double) faulty / (provenance.calibrationBatches() + faulty))));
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
  private String duration(double seconds) {
    if (!provenance.timestamps()) {
      double unit = model.timeUnitSeconds();
      return figure(seconds / unit) + UNIT_NAMES.getOrDefault(unit, "");
    }
    if (seconds >= 2 * 3600) {
      return figure(seconds / 3600) + " h";
    }
    return seconds >= 2 * 60 ? figure(seconds / 60) + " min" : figure(seconds) + " s";
  }

  private String time(double steps) {
    return duration(whole.signals().seconds(steps));
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(100 * share)
            .round(new MathContext(2))
            .stripTrailingZeros()
            .toPlainString()
        + " %";
  }

  private static String figure(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "an unknown amount";
  }
}
