package io.frtm.console.feed;

import io.frtm.console.store.Database;
import io.frtm.console.store.Intake;
import io.frtm.console.store.Positions;
import io.frtm.console.store.Retention;
import io.frtm.console.view.Json;
import io.frtm.core.data.InputException;
import io.frtm.core.output.RecordWriter;
import io.frtm.core.output.RunFolder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the folder that {@code frtm monitor --out} wrote, unless it has been read as it is. */
public final class FolderFeed {
  private static final String SOURCE = "run folder";

  private FolderFeed() {}

  /** Fails, before anything is written, unless the folder is a run's. */
  public static void check(RunFolder folder) {
    for (String name : List.of(RunFolder.SCORES, RunFolder.EVENTS)) {
      if (!folder.has(name)) {
        throw new InputException(
            folder.path().resolve(name)
                + ": no such file; give the folder that 'frtm monitor --out' wrote");
      }
    }
  }

  public static void read(RunFolder folder, Database database) {
    long edition = editionOf(folder);
    database.write(
        sql -> {
          if (!Positions.of(sql, SOURCE).equals(Optional.of(edition))) {
            Retention.replaceRuns(sql, intake -> takeIn(folder, intake));
            Positions.set(sql, SOURCE, edition);
          }
        });
  }

  private static void takeIn(RunFolder folder, Intake intake) {
    long at = folder.path().resolve(RunFolder.EVENTS).toFile().lastModified();
    folder.forEachEvent(event -> intake.event(event, Json.line(RecordWriter::event, event), at));
    folder.forEachScore(score -> intake.score(score, at));
    folder.forEachNotice(notice -> intake.notice(notice, at));
    if (folder.has(RunFolder.TRACES)) {
      folder.forEachTrace(intake::trace);
    }
    if (folder.has(RunFolder.REJECTED)) {
      folder.forEachRejection(rejection -> intake.rejection(rejection, at));
    }
  }

  private static long editionOf(RunFolder folder) {
    return Stream.of(RunFolder.SCORES, RunFolder.EVENTS, RunFolder.TRACES)
        .map(name -> folder.path().resolve(name).toFile())
        .flatMap(file -> Stream.of(file.length(), file.lastModified()))
        .reduce(0L, (hash, part) -> hash * 1_000_003 + part);
  }
}
