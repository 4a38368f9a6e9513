package io.frtm.core.model;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.alarm.Bound;
import io.frtm.core.alarm.LengthRule;
import io.frtm.core.alarm.Standard;
import io.frtm.core.chart.Charts;
import io.frtm.core.chart.ControlLimits;
import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.evidence.EvidenceKinds;
import io.frtm.core.format.v2.SegmentV2;
import io.frtm.core.format.v2.SegmentV2.AlignmentV2;
import io.frtm.core.format.v2.SegmentV2.BoundV2;
import io.frtm.core.format.v2.SegmentV2.EnvelopeV2;
import io.frtm.core.format.v2.SegmentV2.FrameV2;
import io.frtm.core.format.v2.SegmentV2.MfpcaV2;
import io.frtm.core.format.v2.SegmentV2.PortraitV2;
import io.frtm.core.format.v2.SegmentV2.RoundedV2;
import io.frtm.core.format.v2.SegmentV2.SignalV2;
import io.frtm.core.format.v2.SegmentV2.StandardV2;
import io.frtm.core.format.v2.SegmentV2.TimeLeftV2;
import io.frtm.core.format.v2.SegmentV2.UnitV2;
import io.frtm.core.mfpca.ExactLoadings;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.mfpca.RoundedLoadings;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Template;
import io.frtm.core.segment.Envelope;
import io.frtm.core.segment.Portrait;
import io.frtm.core.segment.Segment;
import io.frtm.core.segment.TimeLeft;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The part of {@link MapperV2} that maps one segment. */
final class SegmentMapperV2 {
  private SegmentMapperV2() {}

  static SegmentV2 stored(Segment segment) {
    Charts charts = segment.charts();
    Mfpca stretched = charts.stretched();
    ControlLimits limits = segment.limits();
    LengthRule length = segment.length();
    TimeLeft left = segment.timeLeft();
    Portrait portrait = segment.portrait();
    Envelope aligned = portrait.aligned();
    return new SegmentV2(
        stored(charts.frame()),
        charts.aligned().stream().map(SegmentMapperV2::stored).toList(),
        charts.unaligned().stream().map(SegmentMapperV2::stored).toList(),
        stretched == null ? null : stored(stretched),
        limits.t2(),
        limits.spe(),
        limits.domainEnd(),
        segment.standards().stream().map(SegmentMapperV2::stored).toList(),
        stored(length.longRun()),
        stored(length.shortRun()),
        stored(length.shortfall()),
        new TimeLeftV2(left.intercepts(), left.slopes(), left.meanError(), left.clockOnlyError()),
        new PortraitV2(
            stored(portrait.onClock()),
            aligned == null ? null : stored(aligned),
            portrait.lambdas(),
            portrait.curveDistances()));
  }

  static Segment live(SegmentV2 segment) {
    MfpcaV2 stretched = segment.stretched();
    TimeLeftV2 left = segment.timeLeft();
    PortraitV2 portrait = segment.portrait();
    EnvelopeV2 aligned = portrait.aligned();
    return new Segment(
        new Charts(
            live(segment.frame()),
            segment.aligned().stream().map(SegmentMapperV2::live).toList(),
            segment.unaligned().stream().map(SegmentMapperV2::live).toList(),
            stretched == null ? null : live(stretched)),
        new ControlLimits(segment.t2Limits(), segment.speLimits(), segment.domainEnd()),
        segment.standards().stream().map(SegmentMapperV2::live).toList(),
        new LengthRule(
            live(segment.longRun()), live(segment.shortRun()), live(segment.shortfall())),
        new TimeLeft(left.intercepts(), left.slopes(), left.meanError(), left.clockOnlyError()),
        new Portrait(
            live(portrait.onClock()),
            aligned == null ? null : live(aligned),
            portrait.lambdas(),
            portrait.curveDistances()));
  }

  private static FrameV2 stored(Frame frame) {
    Signals signals = frame.signals();
    Map<String, UnitV2> units = new TreeMap<>();
    frame
        .units()
        .forEach((name, unit) -> units.put(name, new UnitV2(unit.slowness(), unit.levels())));
    return new FrameV2(
        frame.method().name(),
        frame.span().name(),
        frame.settings().asMap(),
        signals.variables().stream()
            .map(
                v ->
                    new SignalV2(
                        v.name(),
                        v.centre(),
                        v.scale(),
                        v.penalty(),
                        v.reach(),
                        v.bridge(),
                        v.held(),
                        v.noise()))
            .toList(),
        signals.typicalSeconds(),
        signals.steps(),
        frame.aligns() ? stored(frame.learnt()) : null,
        units);
  }

  private static Frame live(FrameV2 frame) {
    Map<String, UnitShift> units = new TreeMap<>();
    frame
        .units()
        .forEach((name, unit) -> units.put(name, new UnitShift(unit.slowness(), unit.levels())));
    List<Signal> variables =
        frame.variables().stream()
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
                        v.noise()))
            .toList();
    AlignmentV2 alignment = frame.alignment();
    return new Frame(
        Method.valueOf(frame.method()),
        Frame.Span.valueOf(frame.span()),
        Settings.stored(frame.settings()),
        new Signals(variables, frame.typicalSeconds(), frame.steps()),
        alignment == null ? null : live(alignment, frame.steps()),
        units);
  }

  private static AlignmentV2 stored(Alignment a) {
    Template t = a.template();
    return new AlignmentV2(
        t.values(),
        t.slopes(),
        t.valueWeights(),
        t.slopeWeights(),
        a.band().lower(),
        a.band().upper(),
        a.lambda(),
        a.smoothing(),
        a.waitRows());
  }

  private static Alignment live(AlignmentV2 a, int steps) {
    return new Alignment(
        new Template(a.values(), a.slopes(), a.valueWeights(), a.slopeWeights(), steps),
        new Band(a.bandLower(), a.bandUpper()),
        a.lambda(),
        a.smoothing(),
        a.waitRows());
  }

  private static MfpcaV2 stored(Mfpca m) {
    return new MfpcaV2(
        m.mean(),
        m.scales(),
        m.loadings() instanceof ExactLoadings exact ? exact.components() : new float[0][],
        m.loadings() instanceof RoundedLoadings rounded
            ? new RoundedV2(rounded.words(), rounded.exponents())
            : null,
        m.variances(),
        m.residualVariance());
  }

  private static Mfpca live(MfpcaV2 m) {
    RoundedV2 rounded = m.rounded();
    return new Mfpca(
        m.mean(),
        m.scales(),
        rounded == null
            ? new ExactLoadings(m.loadings())
            : new RoundedLoadings(rounded.words(), rounded.exponents()),
        m.variances(),
        m.residualVariance());
  }

  private static StandardV2 stored(Standard s) {
    return new StandardV2(
        s.evidence().key(),
        s.baselines().stream().map(Baseline::centres).toArray(float[][]::new),
        s.baselines().stream().map(Baseline::spreads).toArray(float[][]::new),
        s.thresholds());
  }

  private static Standard live(StandardV2 s) {
    return new Standard(
        EvidenceKinds.byKey(s.evidence()),
        IntStream.range(0, s.centres().length)
            .mapToObj(i -> new Baseline(s.centres()[i], s.spreads()[i]))
            .toList(),
        s.thresholds());
  }

  private static BoundV2 stored(Bound bound) {
    return new BoundV2(bound.usual(), bound.allowance());
  }

  private static Bound live(BoundV2 bound) {
    return new Bound(bound.usual(), bound.allowance());
  }

  private static EnvelopeV2 stored(Envelope envelope) {
    return new EnvelopeV2(envelope.lower(), envelope.median(), envelope.upper());
  }

  private static Envelope live(EnvelopeV2 envelope) {
    return new Envelope(envelope.lower(), envelope.median(), envelope.upper());
  }
}
