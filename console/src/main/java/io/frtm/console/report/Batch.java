package io.frtm.console.report;

import io.frtm.console.view.ChartPoints;
import io.frtm.console.view.Trace;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Status;
import io.frtm.core.numeric.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a run's files say about one batch, in figures. Times are in the unit of its scores. */
final class Batch {
  /** What became of a batch, worst first. */
  enum Verdict {
    ALARM,
    SILENT,
    NOT_JUDGED,
    NO_ALARM
  }

  /** An alarm from its raising to its clearing, which is NaN if it was never cleared. */
  record Episode(Event raising, AlarmChange.Raised alarm, double cleared) {}

  static final Comparator<Batch> WORST_FIRST =
      Comparator.comparing(Batch::verdict)
          .thenComparingDouble(batch -> -Robust.atLeast(batch.peakLevel, 0))
          .thenComparing(batch -> batch.id)
          .thenComparingInt(batch -> batch.use);

  final String id;

  /** From 1; more where a live job's batch ended and its id was used again. */
  final int use;

  final List<Episode> episodes = new ArrayList<>();
  final Map<Status, Long> statuses = new EnumMap<>(Status.class);
  final Set<String> unscoredReasons = new TreeSet<>();
  final Set<String> missing = new TreeSet<>();
  final Set<String> models = new LinkedHashSet<>();
  @Nullable SampleTime start;
  @Nullable String endedBy;
  boolean timestamps;
  double first = Double.POSITIVE_INFINITY;
  double last;
  double peakLevel = Double.NaN;
  double progress = Double.NaN;
  double remaining = Double.NaN;
  ChartPoints points = new ChartPoints(0, 0, 0, 1);
  @Nullable Trace trace;

  Batch(String id, int use) {
    this.id = id;
    this.use = use;
  }

  void add(Score score) {
    Assessment assessment = score.assessment();
    statuses.merge(assessment.status(), 1L, Long::sum);
    if (assessment.reason() != null) {
      unscoredReasons.add(assessment.reason());
    }
    missing.addAll(assessment.missing());
    if (!score.model().isEmpty()) {
      models.add(score.model());
    }
    timestamps = score.time().isTimestamp();
    notePeak(assessment.alarmLevel());
    if (score.elapsed() < first) {
      first = score.elapsed();
      start = score.time();
    }
    if (score.elapsed() >= last) {
      last = score.elapsed();
      progress = assessment.progress();
      remaining = score.remaining();
    }
  }

  void add(Event event) {
    timestamps = event.time().isTimestamp();
    if (event.alarm() instanceof AlarmChange.Raised raised) {
      episodes.add(new Episode(event, raised, Double.NaN));
    } else if (event.alarm() instanceof AlarmChange.Cleared cleared) {
      episodes.replaceAll(
          episode ->
              episode.alarm.cause() == cleared.cause() && Double.isNaN(episode.cleared)
                  ? new Episode(episode.raising, episode.alarm, event.elapsed())
                  : episode);
    } else if (event.summary() != null) {
      endedBy = Objects.requireNonNullElse(event.endedBy(), "");
      // An early end is evidence that no sample carries.
      notePeak(event.summary().peakAlarmLevel());
    }
  }

  long samples() {
    return statuses.values().stream().mapToLong(Long::longValue).sum();
  }

  Verdict verdict() {
    if (episodes.stream().anyMatch(episode -> episode.alarm.cause() != Cause.SILENT)) {
      return Verdict.ALARM;
    }
    if (!episodes.isEmpty()) {
      return Verdict.SILENT;
    }
    return statuses.keySet().stream().anyMatch(Status::isCharted)
        ? Verdict.NO_ALARM
        : Verdict.NOT_JUDGED;
  }

  /** The model that scored it last; empty if it has no scores. */
  String model() {
    return models.stream().reduce("", (earlier, later) -> later);
  }

  private void notePeak(double level) {
    if (Double.isNaN(peakLevel) || level > peakLevel) {
      peakLevel = level;
    }
  }
}
