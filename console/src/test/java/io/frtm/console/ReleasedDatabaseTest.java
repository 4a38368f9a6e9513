package io.frtm.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.notify.Receiver;
import io.frtm.console.store.Database;
import io.frtm.console.store.Outbox;
import io.frtm.core.data.Origin;
import io.frtm.input.message.MessageParser;
import io.frtm.input.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A database of schema 1 opens whole. testdata/console-1 is never rewritten once it is released.
 */
class ReleasedDatabaseTest {
  private static final String RECEIVER = "http://127.0.0.1:1/";

  @TempDir Path folder;

  /** Writes such a database into the folder that is given. */
  public static void main(String[] arguments) {
    try (Desk desk =
        new Desk(
            Path.of(arguments[0]),
            usual -> usual.notifying(List.of(Receiver.parse(RECEIVER, "")), usual.signer()))) {
      ObjectNode score = Desk.score("B1@R1", 1, 2).put("stage", "heat");
      score
          .putObject("quality")
          .putObject("viscosity")
          .put("value", 100)
          .put("low", 98)
          .put("high", 102);
      desk.take(
          Desk.score("B1@R1", 0, 0.5),
          score,
          Desk.raised("a", "B1@R1", 1),
          Desk.ended("e", "B1@R1", 1),
          Desk.raised("b", "B2@R1", 1));
      desk.console.take(
          intake ->
              new MessageParser(ReadOptions.defaults())
                  .parseText(
                      "{\"batch_id\":\"B1\",\"unit\":\"R1\",\"time\":1,\"values\":{\"temp\":81.5}}",
                      Origin.ofLine("samples", 1),
                      sample -> intake.sample(sample, 0, 1),
                      null));
      desk.post("/api/alarms/a/ack", "{'comment': 'valve', 'by': 'shift 2'}");
      desk.post("/api/batches/1/verdict", "{'faulty': true, 'comment': 'leak'}");
    }
  }

  @Test
  void keepsItsBatchesAlarmsVerdictsAndQueue() throws IOException {
    Files.copy(
        Path.of(System.getProperty("frtm.root"), "testdata/console-1", Database.FILE_NAME),
        folder.resolve(Database.FILE_NAME));
    try (Database database = Database.open(folder)) {
      assertThat(database.read(Outbox::waiting))
          .containsExactly(Map.entry(Receiver.parse(RECEIVER, "").key(), 2L));
    }
    try (Desk desk =
        new Desk(
            folder,
            usual ->
                new ConsoleSettings(
                    folder,
                    usual.access(),
                    List.of(),
                    usual.signer(),
                    Duration.ofDays(99_999),
                    usual.staleAfter(),
                    usual.log()))) {
      assertThat(desk.column("/api/batches", "running")).containsExactly("true", "false");
      assertThat(desk.column("/api/alarms", "state")).containsExactly("unacknowledged", "closed");
      assertThat(desk.column("/api/history", "comment")).contains("valve", "leak");
      assertThat(desk.send("GET", "/export/labels.csv", "").body()).endsWith("B1,faulty,leak\n");
      JsonNode batch = desk.get("/api/batches/1/variable?name=temp");
      assertThat(batch.at("/raw/values").toString()).isEqualTo("[81.5]");
      assertThat(batch.at("/curves/level").toString()).isEqualTo("[0.5,2]");
      assertThat(batch.at("/curves/stages/0/name").asText()).isEqualTo("heat");
      assertThat(batch.at("/curves/forecasts/0/upper").toString())
          .isEqualTo("{\"e\":0,\"d\":[null,102]}");
    }
  }
}
