package io.frtm.cli.report;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import io.frtm.core.output.RecordWriter;
import io.frtm.core.output.RunFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder with scores and events alone, as saved from a live job's topics. */
final class LiveRecords implements AutoCloseable {
  private static final String MODEL = "0123456789abcdef";

  private final OutputStream scoreFile;
  private final OutputStream eventFile;
  private final RecordWriter scores;
  private final RecordWriter events;

  LiveRecords(Path folder) throws IOException {
    scoreFile = Files.newOutputStream(folder.resolve(RunFolder.SCORES));
    eventFile = Files.newOutputStream(folder.resolve(RunFolder.EVENTS));
    scores = new RecordWriter(scoreFile);
    events = new RecordWriter(eventFile);
  }

  /** A sample whose T² is ten times its alarm level, against a limit of 10. */
  void score(String id, int time, double level) throws IOException {
    Status status = level > 1 ? Status.OUT_OF_CONTROL : Status.IN_CONTROL;
    write(
        id,
        time,
        new Assessment(status, null, 10 * level, 10, 1, 2, 0.5, 1, level, List.of(), List.of()));
  }

  void unscored(String id, int time) throws IOException {
    double none = Double.NaN;
    write(
        id,
        time,
        new Assessment(
            Status.UNSCORED,
            "joined_mid_run",
            none,
            none,
            none,
            none,
            none,
            none,
            none,
            List.of(),
            List.of()));
  }

  void raise(String id, int time, Cause cause) throws IOException {
    change(
        id, time, new AlarmChange.Raised(cause, List.of(new Contribution("oxygen", 0.75, "low"))));
  }

  void change(String id, int time, AlarmChange change) throws IOException {
    events.event(
        new Event(
            "e", id, Situation.UNKNOWN, SampleTime.ofWhole(time), time, MODEL, change, null, null));
  }

  void end(String id, int time) throws IOException {
    BatchSummary summary = new BatchSummary(0, 0, 0, 0, Double.NaN, 1, List.of());
    events.event(
        new Event(
            "e",
            id,
            Situation.UNKNOWN,
            SampleTime.ofWhole(time),
            time,
            MODEL,
            null,
            summary,
            "end_message"));
  }

  @Override
  public void close() throws IOException {
    try (scoreFile;
        eventFile) {
      scores.close();
      events.close();
    }
  }

  private void write(String id, int time, Assessment assessment) throws IOException {
    scores.score(new Score(id, SampleTime.ofWhole(time), time, 1, MODEL, assessment));
  }
}
