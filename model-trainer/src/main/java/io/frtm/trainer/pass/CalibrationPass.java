package io.frtm.trainer.pass;

import io.frtm.core.chart.Charts;
import io.frtm.core.chart.ControlLimits;
import io.frtm.core.chart.Frame;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.evidence.EvidenceKinds;
import io.frtm.core.evidence.Reviewer;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.segment.TimeLeft;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.settings.Setting;
import io.frtm.core.stage.Recovery;
import io.frtm.core.stage.StageKey;
import io.frtm.core.stage.StagePlan;
import io.frtm.trainer.alarm.EvidenceFit;
import io.frtm.trainer.alarm.Series;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.engine.TrainingBatch;
import io.frtm.trainer.fit.LimitFit;
import io.frtm.trainer.fit.TimeLeftFit;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.Roster;
import io.frtm.trainer.survey.Survey;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Monitors each calibration batch with charts that did not see it: once as a whole, and once stage
 * by stage if the model has stages. Each of these two routes gets its own baselines and thresholds.
 *
 * @param segments by the index of the stage, and {@link Survey#WHOLE}
 */
public record CalibrationPass(
    Roster roster, List<SensorRange> sensors, StagePlan plan, Map<Integer, Draft> segments)
    implements Pass<TrainingBatch, Serializable, Serializable> {
  /** The segment of the groups about the route through the stages. */
  public static final int STAGED = -2;

  static final String LIMITS = "control limits";
  static final String TIME_LEFT = "time left";
  static final String PASSAGES = "passages";

  /** The variables of a kind of evidence that go into one group. */
  static final int VARIABLES_IN_GROUP = 16;

  /** An offset's least spread, against that of an entry of the vector. */
  private static final double LEAST_OFFSET_SPREAD = 0.05;

  /**
   * A segment without its limits.
   *
   * @param kept the batches that passed screening
   * @param fits the charts of each of the roster's fits
   */
  public record Draft(Roster kept, List<Charts> fits, double domainEnd) implements Serializable {
    Frame frame() {
      return fits.get(0).frame();
    }
  }

  /** The route that a segment is on. */
  public static int routeOf(int segment) {
    return segment == Survey.WHOLE ? Survey.WHOLE : STAGED;
  }

  @Override
  public String name() {
    return "Setting the limits";
  }

  @Override
  public Mapper<TrainingBatch, Serializable> mapper() {
    Map<List<Integer>, Reviewer> reviewers = new HashMap<>();
    return (batch, out) -> {
      if (!roster.calibrates(batch.key())) {
        return;
      }
      Recovery recovery = Recovery.of(draft(Survey.WHOLE).frame().signals());
      Rehearsal whole = new Rehearsal(out);
      Rehearsal staged = new Rehearsal(out);
      for (Piece piece :
          Stream.concat(
                  Stream.of(Piece.whole(batch, recovery)),
                  plan.isEmpty() ? Stream.empty() : Piece.stages(batch, recovery).stream())
              .toList()) {
        StageKey stage = piece.stage();
        int segment = stage == null ? Survey.WHOLE : plan.indexOf(stage);
        Draft draft = stage != null && segment < 0 ? null : segments.get(segment);
        if (draft != null) {
          int fit = roster.fitFor(batch.key());
          Charts charts = draft.fits.get(fit);
          Reviewer reviewer =
              reviewers.computeIfAbsent(
                  List.of(segment, fit),
                  key -> new Reviewer(charts, sensors, EvidenceKinds.ALL, draft.domainEnd));
          (stage == null ? whole : staged).follow(piece, segment, charts.frame(), reviewer);
        }
      }
      whole.finish(Survey.WHOLE);
      staged.finish(STAGED);
    };
  }

  @Override
  public Serializable reduce(Group group, List<Row<Serializable>> rows) {
    return switch (group.subject()) {
      case LIMITS -> limits(draft(group.segment()), as(LimitFit.Statistics.class, rows));
      case TIME_LEFT -> timeLeft(draft(group.segment()), as(TimeLeftFit.Progress.class, rows));
      case PASSAGES ->
          new TreeMap<>(rows.stream().collect(Collectors.toMap(Row::batch, Row::value)));
      default ->
          evidence(
              group,
              rows.stream()
                  .map(row -> new Row<>(row.batch(), Series.unpack((float[]) row.value())))
                  .toList());
    };
  }

  private static ControlLimits limits(Draft draft, List<Row<LimitFit.Statistics>> rows) {
    List<LimitFit.Statistics> batches =
        rows.stream().filter(row -> draft.kept.has(row.batch())).map(Row::value).toList();
    return new LimitFit(batches, draft.domainEnd)
        .limits(draft.frame().settings().get(Setting.ALPHA));
  }

  private TimeLeft timeLeft(Draft draft, List<Row<TimeLeftFit.Progress>> rows) {
    List<Row<TimeLeftFit.Progress>> kept =
        rows.stream().filter(row -> draft.kept.has(row.batch())).toList();
    return new TimeLeftFit(
            kept.stream().map(Row::value).toList(),
            kept.stream().mapToInt(row -> roster.fold(row.batch())).toArray(),
            draft.frame().signals().steps())
        .fit();
  }

  private EvidenceFit[] evidence(Group group, List<Row<Series>> rows) {
    Evidence kind = EvidenceKinds.byKey(group.subject());
    Map<Integer, EvidenceFit.Ground> grounds = new TreeMap<>();
    segments.forEach(
        (segment, draft) -> {
          if (routeOf(segment) == group.segment()) {
            int lastStep =
                switch (kind.axis()) {
                  case TEMPLATE -> draft.frame().signals().steps();
                  case CLOCK ->
                      draft.fits.get(0).unaligned().size() * draft.frame().grid().stride() + 1;
                  case END -> 0;
                };
            List<Mfpca> models = draft.fits.get(0).primary();
            grounds.put(
                segment,
                new EvidenceFit.Ground(
                    draft.kept,
                    lastStep,
                    LEAST_OFFSET_SPREAD / Math.sqrt(models.get(models.size() - 1).size())));
          }
        });
    return EvidenceFit.of(kind, rows, roster, grounds, draft(Survey.WHOLE).frame().settings())
        .toArray(EvidenceFit[]::new);
  }

  private Draft draft(int segment) {
    return Objects.requireNonNull(segments.get(segment));
  }

  private static <V> List<Row<V>> as(Class<V> type, List<Row<Serializable>> rows) {
    return rows.stream().map(row -> new Row<>(row.batch(), type.cast(row.value()))).toList();
  }
}
