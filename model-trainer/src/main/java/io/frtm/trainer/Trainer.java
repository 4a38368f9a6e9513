package io.frtm.trainer;

import io.frtm.core.alarm.AlarmRule;
import io.frtm.core.chart.Charts;
import io.frtm.core.chart.Tracking;
import io.frtm.core.model.Content;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.model.Provenance;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Engine;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.fit.AlarmFit;
import io.frtm.trainer.pass.Calibration;
import io.frtm.trainer.pass.CalibrationPass;
import io.frtm.trainer.pass.MfpcaPass;
import io.frtm.trainer.pass.Roster;
import io.frtm.trainer.pass.ScreeningPass;
import io.frtm.trainer.pass.SmoothingPass;
import io.frtm.trainer.pass.Spread;
import io.frtm.trainer.pass.Survey;
import io.frtm.trainer.pass.SurveyPass;
import io.frtm.trainer.pass.Variation;
import io.frtm.trainer.pass.VariationPass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs the passes of Phase I in order, and puts the model together. */
public final class Trainer {

  /** Limits reach as far as this many calibration batches do. */
  private static final int BATCHES_AT_DOMAIN_END = 3;

  private final TrainingSet set;
  private final TrainingOptions options;
  private final Settings settings;
  private final Engine engine;
  private final AlignmentSearch search;

  private Trainer(TrainingSet set, TrainingOptions options, Consumer<String> progress) {
    this.set = set;
    this.options = options;
    this.settings = options.settings();
    engine =
        new Engine() {
          @Override
          public <R extends Serializable> SortedMap<Integer, R> run(Pass<R> pass) {
            progress.accept(pass.name());
            return set.engine().run(pass);
          }
        };
    search = new AlignmentSearch(engine, options.method(), settings);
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
    List<Signal> smoothed = List.copyOf(engine.run(new SmoothingPass(survey)).values());
    Signals signals =
        new Signals(smoothed, survey.signals().typicalSeconds(), survey.signals().steps());
    Tracking rough = search.rough(all, signals);
    Variation roughVariation = variation(all, List.of(rough), signals.steps());
    Screening screening =
        Screening.of(
            survey,
            engine.run(new ScreeningPass(all, rough, roughVariation)),
            options.keepOutliers());

    Roster roster = all.without(screening.setAside());
    double domainEnd = 1 + survey.reachedBy(BATCHES_AT_DOMAIN_END, roster.calibration());
    List<Tracking> unbanded = search.refine(roster, rough);
    Variation variation = variation(roster, unbanded, (int) Math.ceil(domainEnd));
    List<Tracking> fits = new ArrayList<>(unbanded);
    for (int fit = 0; fit < variation.bands().size(); fit++) {
      fits.set(fit, rough.with(fits.get(fit).learnt().withBand(variation.bands().get(fit))));
    }
    int running = Math.max(SurveyPass.LEAST_BATCHES - 2, roster.training().size() / 10);
    int clockPoints = rough.grid().pointAtClock(survey.reachedBy(running, roster.training()));
    MfpcaPass components =
        new MfpcaPass(
            roster, fits, variation, Math.max(1, clockPoints), signals.horizon(domainEnd));
    List<Charts> charts = components.charts(engine.run(components));
    Calibration calibration =
        Calibration.join(engine.run(new CalibrationPass(roster, charts, domainEnd)).values());

    Content content =
        new Content(
            set.timeUnitSeconds(),
            charts.get(0),
            calibration.limits(),
            alarmRule(survey, roster.without(screening.suspects()), calibration),
            calibration.forecast(),
            provenance(survey, roster, screening, variation));
    return ModelFile.seal(content, set.sources());
  }

  private Survey survey() {
    Survey survey =
        engine
            .run(
                new SurveyPass(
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

  private Variation variation(Roster roster, List<Tracking> fits, int lastStep) {
    return Variation.join(engine.run(new VariationPass(roster, fits, lastStep)).values());
  }

  private AlarmRule alarmRule(Survey survey, Roster roster, Calibration calibration) {
    List<BatchKey> batches = roster.calibration();
    AlarmFit fit =
        new AlarmFit(
            calibration.statistics(),
            batches,
            batches.stream().mapToInt(roster::fold).toArray(),
            survey.durationsOf(batches),
            batches.stream()
                .mapToDouble(b -> calibration.shortfalls().getOrDefault(b, 0.0))
                .toArray());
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
        Math.max(
            settings.get(Setting.BATCH_ALPHA), AlarmFit.lowestRate(roster.calibration().size())),
        Stream.concat(survey.leftOut().stream(), screening.findings().stream()).toList(),
        survey.notes(),
        search.lambdas(),
        search.distances(),
        Spread.envelope(variation.unaligned()),
        variation.aligned().isEmpty() ? null : Spread.envelope(variation.aligned()));
  }
}
