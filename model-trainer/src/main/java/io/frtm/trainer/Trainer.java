package io.frtm.trainer;

import io.frtm.core.alarm.Standard;
import io.frtm.core.chart.Frame;
import io.frtm.core.evidence.EvidenceKinds;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelContent;
import io.frtm.core.model.ModelFile;
import io.frtm.core.model.Outlook;
import io.frtm.core.model.Provenance;
import io.frtm.core.segment.Segment;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.stage.Recovery;
import io.frtm.trainer.alarm.AlarmFit;
import io.frtm.trainer.alarm.LengthScale;
import io.frtm.trainer.alarm.Rules;
import io.frtm.trainer.engine.Engine;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.TrainingBatch;
import io.frtm.trainer.fit.Eigensystem;
import io.frtm.trainer.outlook.OutlookTraining;
import io.frtm.trainer.pass.BySegment;
import io.frtm.trainer.pass.Calibration;
import io.frtm.trainer.pass.CalibrationPass;
import io.frtm.trainer.pass.MfpcaPass;
import io.frtm.trainer.pass.ScreeningPass;
import io.frtm.trainer.pass.SketchPass;
import io.frtm.trainer.pass.SmoothingPass;
import io.frtm.trainer.pass.TemplatePass;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.Roster;
import io.frtm.trainer.survey.SegmentSurvey;
import io.frtm.trainer.survey.Survey;
import io.frtm.trainer.survey.SurveyOptions;
import io.frtm.trainer.survey.SurveyPass;
import io.frtm.trainer.template.Sketch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the passes of Phase I in order, each for all segments at once, and puts the model together.
 */
public final class Trainer {
  /** Limits reach as far as this many calibration batches do. */
  private static final int BATCHES_AT_DOMAIN_END = 3;

  /** A wait is charted for up to this many times its typical length. */
  private static final int LONGEST_WAIT = 40;

  private final TrainingSet set;
  private final TrainingOptions options;
  private final OutlookTraining outlook;
  private final Engine engine;
  private final Survey survey;
  private Recovery recovery = Recovery.NONE;

  private Trainer(TrainingSet set, TrainingOptions options, Consumer<String> progress) {
    this.set = set;
    this.options = options;
    Engine reporting =
        new Engine() {
          @Override
          public <V extends Serializable, R extends Serializable> SortedMap<Group, R> run(
              Pass<TrainingBatch, V, R> pass) {
            progress.accept(pass.name());
            return set.engine().run(pass);
          }
        };
    outlook =
        new OutlookTraining(
            reporting,
            options.last(),
            Stream.concat(options.excluded().stream(), options.excludedIfPresent().stream())
                .collect(Collectors.toSet()),
            options.qualities());
    engine = outlook.latestBatches();
    Survey found =
        engine
            .run(
                new SurveyPass(
                    new SurveyOptions(
                        set.variables(),
                        set.tuned(),
                        options.settings(),
                        options.seed(),
                        options.excluded(),
                        options.excludedIfPresent(),
                        options.held(),
                        options.maxGapSeconds())))
            .get(Group.ONLY);
    if (found == null) {
      SurveyPass.requireEnough(0, false, List.of());
    }
    survey = Objects.requireNonNull(found);
  }

  /**
   * Trains a model, and names each pass to {@code progress} as it starts. Throws {@link
   * InputException} if the batches will not do.
   */
  public static Model train(TrainingSet set, TrainingOptions options, Consumer<String> progress) {
    return new Trainer(set, options, progress).train();
  }

  private Model train() {
    IntFunction<Signals> signals =
        forEachSegment(segment -> new SmoothingPass(survey.segment(segment)));
    recovery = Recovery.of(signals.apply(Survey.WHOLE));
    // Sketching leaves a core idle, and screening is the first to need ND4J.
    Eigensystem.loadInBackground();
    IntFunction<Sketch> rough =
        forEachSegment(
            segment ->
                new SketchPass(survey.segment(segment), options.method(), signals.apply(segment)));
    Screening screening =
        Screening.of(
            survey,
            BySegment.run(
                engine,
                survey,
                recovery,
                segment -> new ScreeningPass(survey.segment(segment), rough.apply(segment))),
            options.keepOutliers());
    IntFunction<Roster> kept = segment -> screening.kept(survey.segment(segment).roster());
    IntFunction<Sketch> sketches =
        forEachSegment(
            segment -> {
              Roster roster = kept.apply(segment);
              int lastStep =
                  (int)
                      Math.ceil(
                          1
                              + survey
                                  .segment(segment)
                                  .reachedBy(BATCHES_AT_DOMAIN_END, roster.calibration()));
              return new TemplatePass(
                  survey.segment(segment),
                  roster,
                  rough.apply(segment),
                  Math.min(lastStep, longestClock(segment)));
            });
    Map<Integer, CalibrationPass.Draft> drafts = drafts(kept, sketches);
    Calibration calibration =
        new Calibration(
            engine.run(
                new CalibrationPass(survey.roster(), survey.sensors(), survey.plan(), drafts)));
    ModelContent content = content(screening, sketches, drafts, calibration);

    Outlook learnt =
        outlook.learn(
            ModelFile.seal(content, set.sources()),
            Set.copyOf(survey.roster().all()),
            Set.copyOf(screening.kept(survey.roster()).all()));
    return ModelFile.seal(content.with(learnt), set.sources());
  }

  private ModelContent content(
      Screening screening,
      IntFunction<Sketch> sketches,
      Map<Integer, CalibrationPass.Draft> drafts,
      Calibration calibration) {
    Map<Integer, AlarmFit> alarms = new TreeMap<>();
    Map<Integer, Segment> segments = new TreeMap<>();
    drafts.forEach(
        (segment, draft) -> {
          AlarmFit alarm =
              alarms.computeIfAbsent(
                  CalibrationPass.routeOf(segment),
                  route -> alarmFit(route, calibration, screening));
          Rules rules = alarm.rules(options.settings().get(Setting.BATCH_ALPHA), !set.tuned());
          List<Standard> standards =
              EvidenceKinds.ALL.stream()
                  .map(
                      kind ->
                          new Standard(
                              kind,
                              calibration.baselines(segment, kind),
                              Objects.requireNonNull(rules.thresholds().get(kind.key()))))
                  .toList();
          segments.put(
              segment,
              new Segment(
                  draft.fits().get(0),
                  calibration.limits(segment),
                  standards,
                  Objects.requireNonNull(rules.lengths().get(segment)),
                  calibration.timeLeft(segment),
                  sketches.apply(segment).portrait()));
        });
    Segment whole = Objects.requireNonNull(segments.remove(Survey.WHOLE));
    AlarmFit usual =
        Objects.requireNonNull(
            alarms.get(segments.isEmpty() ? Survey.WHOLE : CalibrationPass.STAGED));
    return new ModelContent(
        set.timeUnitSeconds(),
        true,
        survey.sensors(),
        whole,
        survey.plan(),
        segments,
        provenance(screening, usual),
        null);
  }

  /** Runs a pass that has one result for each segment. */
  private <V extends Serializable, R extends Serializable> IntFunction<R> forEachSegment(
      IntFunction<Pass<Piece, V, R>> passFor) {
    Map<Integer, SortedMap<Group, R>> results = BySegment.run(engine, survey, recovery, passFor);
    return segment ->
        Objects.requireNonNull(Objects.requireNonNull(results.get(segment)).get(Group.ONLY));
  }

  private Map<Integer, CalibrationPass.Draft> drafts(
      IntFunction<Roster> kept, IntFunction<Sketch> sketches) {
    IntFunction<MfpcaPass> passFor =
        segment -> {
          SegmentSurvey own = survey.segment(segment);
          Roster roster = kept.apply(segment);
          Frame frame = sketches.apply(segment).frame();
          // A wait's last model has to stand for all longer ones, so it needs more batches.
          int running =
              Math.max(
                  Roster.LEAST_BATCHES - 2,
                  roster.training().size() / (own.span() == Frame.Span.WAIT ? 3 : 10));
          double reached =
              Math.min(own.reachedBy(running, roster.training()), longestClock(segment));
          return new MfpcaPass(
              own,
              roster,
              sketches.apply(segment),
              Math.max(1, frame.grid().pointAtClock(reached)),
              frame.signals().horizon(domainEnd(segment, roster)));
        };
    Map<Integer, CalibrationPass.Draft> drafts = new TreeMap<>();
    BySegment.run(engine, survey, recovery, passFor::apply)
        .forEach(
            (segment, models) -> {
              MfpcaPass pass = passFor.apply(segment);
              drafts.put(
                  segment,
                  new CalibrationPass.Draft(
                      pass.kept(), pass.charts(models), domainEnd(segment, pass.kept())));
            });
    return drafts;
  }

  private double domainEnd(int segment, Roster kept) {
    SegmentSurvey own = survey.segment(segment);
    return own.span() == Frame.Span.WAIT
        ? LONGEST_WAIT * own.signals().steps()
        : Math.min(
            1 + own.reachedBy(BATCHES_AT_DOMAIN_END, kept.calibration()), longestClock(segment));
  }

  private int longestClock(int segment) {
    return SurveyPass.LONGEST * survey.segment(segment).signals().steps();
  }

  private AlarmFit alarmFit(int route, Calibration calibration, Screening screening) {
    List<LengthScale> lengths =
        survey.segments().entrySet().stream()
            .filter(segment -> CalibrationPass.routeOf(segment.getKey()) == route)
            .map(
                segment ->
                    new LengthScale(
                        segment.getKey(),
                        segment.getValue().resolution(),
                        segment.getValue().span() == Frame.Span.WAIT))
            .toList();
    List<AlarmFit.Witness> witnesses = new ArrayList<>();
    calibration
        .conduct(route)
        .forEach(
            (batch, conduct) ->
                witnesses.add(
                    new AlarmFit.Witness(
                        batch,
                        survey.roster().fold(batch),
                        screening.reasons().containsKey(batch),
                        conduct)));
    return new AlarmFit(EvidenceKinds.ALL, lengths, witnesses, options.keepOutliers());
  }

  private Provenance provenance(Screening screening, AlarmFit alarm) {
    Roster kept = screening.kept(survey.roster());
    int witnesses = survey.roster().calibration().size() - alarm.faulty().size();
    return new Provenance(
        kept.training().size(),
        kept.tuning().size(),
        witnesses,
        kept.all().stream().mapToLong(batch -> survey.samples().getOrDefault(batch, 0L)).sum(),
        options.seed(),
        set.timestamps(),
        Math.max(options.settings().get(Setting.BATCH_ALPHA), AlarmFit.lowestRate(witnesses)),
        Stream.concat(survey.leftOut().stream(), screening.findings(alarm.faulty()).stream())
            .toList(),
        survey.notes(),
        survey.units(),
        set.measurementUnits());
  }
}
