package io.frtm.console.view;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Status;
import io.frtm.core.model.Model;
import io.frtm.core.numeric.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What the job's records say about one run, in figures. Times are in the unit of its scores. It
 * takes its events, then each score to count, and then each score again to draw.
 */
public final class Batch {
  /** What became of a batch, worst first. */
  enum Grade {
    ALARM,
    SILENT,
    NOT_JUDGED,
    NO_ALARM
  }

  /** An alarm from its raising to its clearing, which is NaN if it was never cleared. */
  record Episode(Event raising, AlarmChange.Raised alarm, double cleared) {}

  public static final int MOST_POINTS = 512;

  public static final Comparator<Batch> WORST_FIRST =
      Comparator.comparing(Batch::grade)
          .thenComparingDouble(batch -> -Robust.atLeast(batch.peakLevel, 0))
          .thenComparing(batch -> batch.name.batchId())
          .thenComparing(batch -> batch.name.unit())
          .thenComparingInt(batch -> batch.use);

  public final BatchOnUnit name;

  /** From 1; more where a live job's batch ended and its id was used again. */
  public final int use;

  final List<Episode> episodes = new ArrayList<>();
  final Map<Status, Long> statuses = new EnumMap<>(Status.class);
  final Set<String> unscoredReasons = new TreeSet<>();
  final Set<String> missing = new TreeSet<>();
  final Set<String> models = new LinkedHashSet<>();
  final BatchPeriods periods = new BatchPeriods();
  List<CloseUp> closeUps = List.of();
  List<QualityForecast> quality = List.of();
  List<ExpectedCourse> course = List.of();

  /** The time as of which the course was expected. */
  double courseFrom;

  @Nullable SampleTime start;
  @Nullable String endedBy;
  @Nullable Score latest;
  boolean timestamps;
  double first = Double.POSITIVE_INFINITY;
  double last;
  double peakLevel = Double.NaN;
  ChartPoints points = new ChartPoints(0, 0, 0, 1);
  @Nullable Trace trace;

  public Batch(BatchOnUnit name, int use) {
    this.name = name;
    this.use = use;
  }

  public void add(Event event) {
    timestamps = event.time().isTimestamp();
    if (event.alarm() instanceof AlarmChange.Raised raised) {
      episodes.add(new Episode(event, raised, Double.NaN));
    } else if (event.alarm() instanceof AlarmChange.Cleared cleared) {
      episodes.replaceAll(
          episode ->
              episode.alarm.cause() == cleared.cause()
                      && episode.alarm.detail() == null
                      && Double.isNaN(episode.cleared)
                  ? new Episode(episode.raising, episode.alarm, event.elapsed())
                  : episode);
    } else if (event.summary() != null) {
      endedBy = Objects.requireNonNullElse(event.endedBy(), "");
      missing.addAll(event.summary().missing());
      quality = event.summary().quality();
      // An early end is evidence that no sample carries.
      notePeak(event.summary().peakAlarmLevel());
    }
  }

  public void count(ScorePoint point) {
    statuses.merge(point.status(), 1L, Long::sum);
    notePeak(point.level());
    first = Math.min(first, point.elapsed());
    if (point.elapsed() >= last) {
      last = point.elapsed();
      periods.add(point);
    }
  }

  /** Notes what a score says beside its point. */
  public void note(Score score) {
    Assessment assessment = score.assessment();
    if (assessment.reason() != null) {
      unscoredReasons.add(assessment.reason());
    }
    missing.addAll(assessment.missing());
    if (!score.model().isEmpty()) {
      models.add(score.model());
    }
    timestamps = score.time().isTimestamp();
    if (start == null) {
      start = startOf(score);
    }
    if (latest == null || score.elapsed() >= latest.elapsed()) {
      latest = score;
      List<QualityForecast> forecasts = assessment.forecast().quality();
      quality = forecasts.isEmpty() || (hasEnded() && !quality.isEmpty()) ? quality : forecasts;
    }
  }

  /** Comes between counting and drawing. */
  public void limitPoints(int most) {
    points = new ChartPoints(samples(), first, last, most);
  }

  public void draw(ScorePoint point) {
    points.add(point);
  }

  /** Comes after {@link #limitPoints}. */
  public void draw(BatchTrace measured, @Nullable Model model) {
    trace = Trace.of(measured, samples(), !periods.stages.isEmpty(), model, points.most());
    closeUps =
        episodes.stream().flatMap(episode -> CloseUp.of(episode, measured).stream()).toList();
  }

  /** Like {@link #draw} for samples whose positions are only those that were reported live. */
  public void drawLive(BatchTrace measured, @Nullable Model model) {
    boolean realign = periods.stages.isEmpty() && periods.holds.isEmpty();
    Optional<Rerun> rerun =
        realign || !hasEnded() ? Rerun.of(model, measured, periods, last) : Optional.empty();
    draw(rerun.filter(done -> realign).map(Rerun::realigned).orElse(measured), model);
    rerun.filter(done -> !hasEnded()).ifPresent(this::noteCourse);
  }

  /**
   * Finds the expected course: from now, or for an ended batch from its first alarm or its middle.
   */
  public void foresee(BatchTrace measured, @Nullable Model model) {
    double alarm = episodes.isEmpty() ? last : episodes.get(0).raising.elapsed();
    double from = !hasEnded() ? last : alarm < last ? alarm : last / 2;
    Rerun.of(model, measured, periods, from).ifPresent(this::noteCourse);
  }

  public boolean hasEnded() {
    return endedBy != null;
  }

  public boolean hasTrace() {
    return trace != null;
  }

  public boolean timestamps() {
    return timestamps;
  }

  public double length() {
    return last;
  }

  /** All that have scored it. */
  public Set<String> models() {
    return models;
  }

  /** The model that scored it last; empty if it has no scores. */
  public String model() {
    return models.stream().reduce("", (earlier, later) -> later);
  }

  /** Seconds in one unit of its times. */
  public double unitSeconds(@Nullable Model model) {
    if (trace != null) {
      return trace.measured().unitSeconds();
    }
    return timestamps || model == null ? 1 : model.timeUnitSeconds();
  }

  Grade grade() {
    if (episodes.stream().anyMatch(episode -> episode.alarm.cause() != Cause.SILENT)) {
      return Grade.ALARM;
    }
    if (!episodes.isEmpty()) {
      return Grade.SILENT;
    }
    return statuses.keySet().stream().anyMatch(Status::isCharted)
        ? Grade.NO_ALARM
        : Grade.NOT_JUDGED;
  }

  private void noteCourse(Rerun rerun) {
    course = rerun.course();
    courseFrom = rerun.reached;
  }

  private long samples() {
    return statuses.values().stream().mapToLong(Long::longValue).sum();
  }

  private static SampleTime startOf(Score score) {
    SampleTime time = score.time();
    return time.isTimestamp()
        ? new SampleTime(time.kind(), time.bits() - Math.round(score.elapsed() * 1e6) * 1000)
        : SampleTime.ofNumber(time.number() - score.elapsed());
  }

  private void notePeak(double level) {
    if (Double.isNaN(peakLevel) || level > peakLevel) {
      peakLevel = level;
    }
  }
}
