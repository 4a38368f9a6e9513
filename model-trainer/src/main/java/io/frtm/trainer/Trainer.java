package io.frtm.trainer;

import io.frtm.core.model.Content;
import io.frtm.trainer.pass.Variation;
import io.frtm.trainer.fit.AlarmFit;
import io.frtm.core.alarm.AlarmRule;
import io.frtm.core.registration.Alignment;
import java.util.ArrayList;
import io.frtm.core.registration.Band;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.pass.Calibration;
import io.frtm.trainer.pass.CalibrationPass;
import io.frtm.core.chart.Charts;
import java.util.Collections;
import java.util.function.Consumer;
import io.frtm.core.chart.ControlLimits;
import io.frtm.trainer.pass.CurveDistancePass;
import java.util.List;
import io.frtm.trainer.pass.MedoidPass;
import io.frtm.trainer.pass.MfpcaPass;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import java.util.Objects;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.pass.ProcrustesPass;
import io.frtm.core.model.Provenance;
import io.frtm.trainer.pass.Roster;
import io.frtm.trainer.pass.ScreeningPass;
import java.io.Serializable;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.pass.SmoothingPass;
import java.util.SortedMap;
import io.frtm.trainer.pass.Spread;
import io.frtm.core.chart.Statistics;
import java.util.stream.Stream;
import io.frtm.trainer.pass.Survey;
import io.frtm.trainer.pass.SurveyPass;
import io.frtm.core.registration.Template;
import io.frtm.core.chart.Tracking;
import io.frtm.trainer.pass.VariationPass;

/** Runs the passes of Phase I in order, and puts the model together. */
public final class Trainer {
  private static final int ROUGH_LAMBDA_SAMPLE = 16;
  private static final int LAMBDA_SAMPLE = 60;

  /** Limits reach as far as this many calibration batches do. */
  private static final int BATCHES_AT_DOMAIN_END = 3;

  private final TrainingSet set;
  private final TrainingOptions options;
  private final Settings settings;
  private final Consumer<String> progress;
  private double[] lambdas = new double[0];
  private double[] curveDistances = new double[0];

  private Trainer(TrainingSet set, TrainingOptions options, Consumer<String> progress) {
    this.set = set;
    this.options = options;
    this.settings = options.settings();
    this.progress = progress;
  }

  /**
   * Trains a model, and names each pass to {@code progress} as it starts. Throws {@link
   * InputException} if the batches will not do.
   */
  public static Model train(TrainingSet set, TrainingOptions options, Consumer<String> progress) {
    return new Trainer(set, options, progress).train();
  }

  private Model train() {
    Survey survey = survey();
    Roster all = survey.roster();
    List<Signal> smoothed = List.copyOf(run(new SmoothingPass(survey)).values());
    Signals signals =
        new Signals(smoothed, survey.signals().typicalSeconds(), survey.signals().steps());
    Tracking rough = roughTracking(all, signals);
    Variation roughVariation = variation(all, List.of(rough), signals.steps());
    Screening screening =
        Screening.of(
            survey,
            run(new ScreeningPass(all, rough, roughVariation)).values(),
            options.keepOutliers());

    Roster roster = all.without(screening.setAside());
    double domainEnd = 1 + survey.reachedBy(BATCHES_AT_DOMAIN_END, roster.calibration());
    List<Tracking> unbanded = fits(roster, rough);
    Variation variation = variation(roster, unbanded, (int) Math.ceil(domainEnd));
    List<Tracking> fits = new ArrayList<>(unbanded);
    for (int fit = 0; fit < variation.bands().size(); fit++) {
      Alignment open = Objects.requireNonNull(fits.get(fit).alignment());
      fits.set(fit, rough.with(new Alignment(open.template(), variation.bands().get(fit), open.lambda())));
    }
    int running = Math.max(SurveyPass.LEAST_BATCHES - 2, roster.training().size() / 10);
    int clockPoints = rough.grid().pointAtClock(survey.reachedBy(running, roster.training()));
    MfpcaPass components =
        new MfpcaPass(roster, fits, variation, Math.max(1, clockPoints), signals.horizon(domainEnd));
    List<Charts> charts = components.charts(run(components));
    Calibration calibration =
        Calibration.join(run(new CalibrationPass(roster, charts, domainEnd)).values());

    ControlLimits limits =
        new ControlLimits(
            calibration.statistics().get(Statistics.T2).limits(),
            calibration.statistics().get(Statistics.SPE).limits(),
            domainEnd);
    Content content =
        new Content(
            set.timeUnitSeconds(),
            charts.get(0),
            limits,
            alarmRule(survey, roster, calibration),
            calibration.forecasts().get(0),
            provenance(survey, roster, screening, variation));
    return ModelFile.seal(content, set.sources());
  }

  private Survey survey() {
    Survey survey =
        run(new SurveyPass(
                set.variables(),
                set.tuned(),
                settings,
                options.seed(),
                options.excluded(),
                options.held(),
                options.maxGapSeconds()))
            .get(0);
    if (survey == null) {
      SurveyPass.requireEnough(0, false, List.of());
    }
    return Objects.requireNonNull(survey);
  }

  /** A template that is good enough to screen with: all Procrustes rounds but the last. */
  private Tracking roughTracking(Roster roster, Signals signals) {
    if (!options.method().aligns()) {
      return new Tracking(options.method(), settings, signals, null);
    }
    Template medoid = Objects.requireNonNull(run(new MedoidPass(roster, signals, settings)).get(0));
    Tracking tracking =
        new Tracking(options.method(), settings, signals, new Alignment(medoid, Band.open(), 1));
    tracking = withChosenLambda(roster, tracking, ROUGH_LAMBDA_SAMPLE);
    for (int round = 1; round < settings.count(Setting.PROCRUSTES_ITERATIONS); round++) {
      tracking = procrustes(roster, tracking, 1).get(0);
    }
    return tracking;
  }

  /** The final λ, and a template for each fit, from the batches that passed screening. */
  private List<Tracking> fits(Roster roster, Tracking rough) {
    return options.method().aligns()
        ? procrustes(roster, withChosenLambda(roster, rough, LAMBDA_SAMPLE), roster.fits())
        : Collections.nCopies(roster.fits(), rough);
  }

  private List<Tracking> procrustes(Roster roster, Tracking tracking, int fits) {
    ProcrustesPass pass = new ProcrustesPass(roster, tracking, fits);
    double lambda = Objects.requireNonNull(tracking.alignment()).lambda();
    return pass.templates(run(pass)).stream()
        .map(template -> tracking.with(new Alignment(template, Band.open(), lambda)))
        .toList();
  }

  private Tracking withChosenLambda(Roster roster, Tracking tracking, int sample) {
    double lambda = settings.get(Setting.LAMBDA);
    if (lambda == 0) {
      CurveDistancePass pass = new CurveDistancePass(roster, tracking, sample);
      lambdas = pass.lambdas();
      curveDistances = run(pass).values().stream().mapToDouble(Double::doubleValue).toArray();
      lambda = pass.choose(curveDistances);
    }
    return tracking.with(new Alignment(tracking.template(), Band.open(), lambda));
  }

  private Variation variation(Roster roster, List<Tracking> fits, int lastStep) {
    return Variation.join(run(new VariationPass(roster, fits, lastStep)).values());
  }

  private AlarmRule alarmRule(Survey survey, Roster roster, Calibration calibration) {
    List<BatchKey> batches = roster.calibration();
    AlarmFit fit =
        new AlarmFit(
            calibration.statistics(),
            batches,
            batches.stream().mapToInt(roster::fold).toArray(),
            survey.durationsOf(batches),
            batches.stream().mapToDouble(b -> calibration.shortfalls().getOrDefault(b, 0.0)).toArray());
    int setAside = survey.roster().calibration().size() - batches.size();
    return fit.rule(settings.get(Setting.BATCH_ALPHA), setAside);
  }

  private Provenance provenance(
      Survey survey, Roster roster, Screening screening, Variation variation) {
    return new Provenance(
        roster.training().size(),
        roster.tuning().size(),
        roster.all().stream().mapToLong(batch -> survey.samples().getOrDefault(batch, 0L)).sum(),
        options.seed(),
        set.timestamps(),
        Math.max(settings.get(Setting.BATCH_ALPHA), AlarmFit.lowestRate(roster.calibration().size())),
        Stream.concat(survey.leftOut().stream(), screening.findings().stream()).toList(),
        survey.notes(),
        lambdas,
        curveDistances,
        Spread.envelope(variation.unaligned()),
        variation.aligned().isEmpty() ? null : Spread.envelope(variation.aligned()));
  }

  private <R extends Serializable> SortedMap<Integer, R> run(Pass<R> pass) {
    progress.accept(pass.name());
    return set.engine().run(pass);
  }
}
