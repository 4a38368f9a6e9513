package io.frtm.console.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.console.Desk;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
  @TempDir Path folder;

  @Test
  void aFailedTransactionLeavesNeitherRecordsNorPosition() {
    try (Database database = Database.open(folder)) {
      assertThatThrownBy(
              () ->
                  database.write(
                      sql -> {
                        raise(sql, "lost", 1);
                        Positions.set(sql, "events", 7);
                        sql.update("INSERT INTO alarm (id) VALUES (NULL)");
                      }))
          .isInstanceOf(Sql.Refusal.class);
      database.write(sql -> raise(sql, "kept", 1));

      assertThat(database.read(AlarmTable::active)).map(StoredAlarm::id).containsExactly("kept");
      assertThat(database.<Optional<Long>>read(sql -> Positions.of(sql, "events"))).isEmpty();
    }
  }

  @Test
  void aBackupOfARunningConsoleOpensAsItsDatabase() throws IOException {
    Path copy = Files.createDirectories(folder.resolve("a copy?")).resolve(Database.FILE_NAME);
    try (Database database = Database.open(folder)) {
      database.write(sql -> raise(sql, "a", 1));
      Database.backUp(folder, copy);

      assertThatThrownBy(() -> Database.backUp(folder, copy)).hasMessageContaining("exists");
      assertThatThrownBy(() -> Database.open(folder)).hasMessageContaining("another console");
    }
    try (Database restored = Database.open(copy.getParent())) {
      assertThat(restored.read(AlarmTable::active)).hasSize(1);
    }
  }

  @Test
  void refusesANewerSchemaAndOtherFiles() throws IOException {
    try (Database database = Database.open(folder)) {
      database.write(sql -> sql.script("PRAGMA user_version = " + (Database.SCHEMA_VERSION + 1)));
    }
    assertThatThrownBy(() -> Database.open(folder))
        .hasMessageContaining("use the release that wrote it");

    Path file =
        Files.writeString(folder.resolve(Database.FILE_NAME), "someone's notes ".repeat(99));
    assertThatThrownBy(() -> Database.open(folder))
        .hasMessageContaining("is not a usable database");
    assertThat(file).content().startsWith("someone's notes");
  }

  @Test
  void aShelfRunsOut() {
    try (Database database = Database.open(folder)) {
      database.write(
          sql -> {
            raise(sql, "a", 1);
            AlarmTable.shelve(
                sql, AlarmTable.active(sql).get(0), Duration.ofMinutes(1), new Act("x", 0, ""));
          });

      assertThat(database.<List<StoredAlarm>>read(sql -> AlarmTable.open(sql, 59_999, 9)))
          .isEmpty();
      assertThat(database.<List<StoredAlarm>>read(sql -> AlarmTable.open(sql, 60_000, 9)))
          .map(alarm -> alarm.standing(60_000))
          .containsExactly(StoredAlarm.AlarmStanding.UNACKNOWLEDGED);
    }
  }

  @Test
  void retentionRemovesOldRunsWholeAndKeepsWhatPeopleSaid() {
    try (Database database = Database.open(folder)) {
      database.write(
          sql -> {
            raise(sql, "old", 1000);
            raise(sql, "recent", 3000);
            BatchVerdict.give(
                sql, RunTable.byId(sql, 1).orElseThrow(), true, new Act("x", 1500, "leak"));
          });
      Retention.apply(database, 2000);

      for (String table : List.of("run", "score", "event", "alarm", "sample", "verdict")) {
        assertThat(database.<Long>read(sql -> sql.number("SELECT count(*) FROM " + table)))
            .as(table)
            .isOne();
      }
      assertThat(database.read(AlarmTable::active)).map(StoredAlarm::id).containsExactly("recent");
      assertThat(
              database.<List<Journal.JournalLine>>read(sql -> Journal.page(sql, Long.MAX_VALUE, 9)))
          .map(line -> line.batchId() + " " + line.run())
          .containsExactly("old null", "recent 2", "old null");
    }
  }

  private static void raise(Sql sql, String name, long at) {
    Sample sample =
        new Sample(
            name,
            SampleTime.ofWhole(1),
            List.of("x"),
            new double[] {1},
            false,
            null,
            null,
            Origin.ofLine("t", 1),
            "");
    Intake.run(
        sql,
        Outbox.Subscribers.NONE,
        intake -> {
          intake.sample(sample, 0, at);
          Desk.takeIn(intake, Desk.score(name, 1, 2), at);
          Desk.takeIn(intake, Desk.raised(name, name, 1), at);
        });
  }
}
