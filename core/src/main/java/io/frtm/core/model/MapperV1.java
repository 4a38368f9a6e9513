package io.frtm.core.model;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.alarm.Bound;
import io.frtm.core.alarm.LengthRule;
import io.frtm.core.alarm.Standard;
import io.frtm.core.chart.Charts;
import io.frtm.core.chart.ControlLimits;
import io.frtm.core.chart.Frame;
import io.frtm.core.evidence.EvidenceKinds;
import io.frtm.core.format.v1.ContentV1;
import io.frtm.core.format.v1.ContentV1.AlarmV1;
import io.frtm.core.format.v1.ContentV1.AlignmentV1;
import io.frtm.core.format.v1.ContentV1.BoundV1;
import io.frtm.core.format.v1.ContentV1.ChartsV1;
import io.frtm.core.format.v1.ContentV1.EnvelopeV1;
import io.frtm.core.format.v1.ContentV1.ForecastV1;
import io.frtm.core.format.v1.ContentV1.MfpcaV1;
import io.frtm.core.format.v1.ContentV1.ProvenanceV1;
import io.frtm.core.format.v1.ContentV1.ScreenedV1;
import io.frtm.core.format.v1.ContentV1.SignalsV1;
import io.frtm.core.format.v1.ContentV1.TemplateV1;
import io.frtm.core.format.v1.ContentV1.TrackingV1;
import io.frtm.core.format.v1.StatisticsV1;
import io.frtm.core.mfpca.ExactLoadings;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Template;
import io.frtm.core.segment.Envelope;
import io.frtm.core.segment.Portrait;
import io.frtm.core.segment.Segment;
import io.frtm.core.segment.TimeLeft;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.stage.StagePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns the content of a format 1 file into a model of one segment. */
final class MapperV1 {
  /** The file has no raw values, so a gross one lies this many widths beyond the envelope. */
  private static final double GROSS_WIDTHS = 10;

  /** And at least this many times the variable's scale. */
  private static final double GROSS_SCALES = 30;

  private MapperV1() {}

  static ModelContent live(ContentV1 stored) {
    ChartsV1 charts = stored.charts();
    Frame frame = frame(charts.tracking());
    AlarmV1 alarm = stored.alarm();
    ProvenanceV1 provenance = stored.provenance();
    ForecastV1 forecast = stored.forecast();
    Envelope onClock = envelope(provenance.clockEnvelope());
    EnvelopeV1 aligned = provenance.alignedEnvelope();
    Segment whole =
        new Segment(
            new Charts(frame, mfpcas(charts.aligned()), mfpcas(charts.unaligned()), null),
            new ControlLimits(
                stored.limits().t2(), stored.limits().spe(), stored.limits().domainEnd()),
            standards(alarm, frame.signals().count()),
            new LengthRule(
                bound(alarm.longRun()), bound(alarm.shortRun()), bound(alarm.shortfall())),
            new TimeLeft(
                forecast.intercepts(),
                forecast.slopes(),
                forecast.meanError(),
                forecast.clockOnlyError()),
            new Portrait(
                onClock,
                aligned == null ? null : envelope(aligned),
                provenance.lambdas(),
                provenance.curveDistances()));
    List<SensorRange> sensors =
        IntStream.range(0, frame.signals().count())
            .mapToObj(
                variable -> sensor(frame.signals().variables().get(variable), onClock, variable))
            .toList();
    return new ModelContent(
        stored.timeUnitSeconds(),
        false,
        sensors,
        whole,
        StagePlan.NONE,
        Map.of(),
        provenance(provenance),
        null);
  }

  private static Frame frame(TrackingV1 stored) {
    SignalsV1 signals = stored.signals();
    List<Signal> variables =
        signals.variables().stream()
            .map(
                v ->
                    new Signal(
                        v.name(),
                        v.centre(),
                        v.scale(),
                        v.penalty(),
                        v.reach(),
                        v.bridge(),
                        v.held(),
                        0))
            .toList();
    AlignmentV1 alignment = stored.alignment();
    return new Frame(
        Method.valueOf(stored.method()),
        Frame.Span.BATCH,
        Settings.stored(stored.settings()),
        new Signals(variables, signals.typicalSeconds(), signals.steps()),
        alignment == null ? null : alignment(alignment),
        Map.of());
  }

  private static Alignment alignment(AlignmentV1 stored) {
    TemplateV1 template = stored.template();
    return new Alignment(
        new Template(
            template.values(),
            template.slopes(),
            template.valueWeights(),
            template.slopeWeights(),
            template.steps()),
        new Band(stored.band().lower(), stored.band().upper()),
        stored.lambda(),
        stored.smoothing(),
        new int[0]);
  }

  private static List<Mfpca> mfpcas(List<MfpcaV1> stored) {
    return stored.stream()
        .map(
            m ->
                new Mfpca(
                    m.mean(),
                    m.scales(),
                    new ExactLoadings(m.loadings()),
                    m.variances(),
                    m.residualVariance()))
        .toList();
  }

  private static List<Standard> standards(AlarmV1 stored, int variables) {
    List<Standard> standards = new ArrayList<>();
    StatisticsV1.places(variables)
        .forEach(
            (key, places) ->
                standards.add(
                    new Standard(
                        EvidenceKinds.byKey(key),
                        IntStream.of(places)
                            .mapToObj(stored.baselines()::get)
                            .map(b -> new Baseline(b.centres(), b.spreads()))
                            .toList(),
                        IntStream.of(places)
                            .mapToDouble(place -> stored.thresholds()[place])
                            .toArray())));
    return standards;
  }

  private static Bound bound(BoundV1 stored) {
    return new Bound(stored.usual(), stored.allowance());
  }

  private static Envelope envelope(EnvelopeV1 stored) {
    return new Envelope(stored.lower(), stored.median(), stored.upper());
  }

  private static SensorRange sensor(Signal signal, Envelope envelope, int variable) {
    double lowest =
        Robust.quantile(Robust.sorted(PackedArrays.doubles(envelope.lower()[variable])), 0);
    double highest =
        Robust.quantile(Robust.sorted(PackedArrays.doubles(envelope.upper()[variable])), 1);
    if (Double.isNaN(lowest + highest)) {
      return SensorRange.UNKNOWN;
    }
    if (signal.constant()) {
      return SensorRange.constant(signal.centre());
    }
    double margin = Math.max(GROSS_SCALES, GROSS_WIDTHS * (highest - lowest));
    return new SensorRange(
        signal.restore(lowest),
        signal.restore(highest),
        signal.restore(lowest - margin),
        signal.restore(highest + margin),
        0);
  }

  private static Provenance provenance(ProvenanceV1 stored) {
    return new Provenance(
        stored.batches(),
        stored.tuningBatches(),
        stored.tuningBatches() > 0 ? stored.tuningBatches() : stored.batches(),
        stored.samples(),
        stored.seed(),
        stored.timestamps(),
        stored.supportedBatchAlpha(),
        stored.screened().stream().map(MapperV1::screened).toList(),
        List.copyOf(stored.notes()),
        Map.of(),
        Map.of());
  }

  /** Only the reason tells an outlier from a batch that could not be used. */
  private static Screened screened(ScreenedV1 stored) {
    Screened.Treatment aside =
        stored.reason().endsWith(" SD)") ? Screened.Treatment.FAULTY : Screened.Treatment.LEFT_OUT;
    return new Screened(
        stored.batchId(),
        stored.tuning(),
        stored.setAside() ? aside : Screened.Treatment.KEPT,
        stored.reason());
  }
}
