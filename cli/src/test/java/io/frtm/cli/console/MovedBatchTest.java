package io.frtm.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.cli.Frtm;
import io.frtm.console.ConsoleSettings;
import io.frtm.console.LiveConsole;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real run in which one id is on two units at once, and another batch moves between units. */
class MovedBatchTest {
  @TempDir Path folder;

  @Test
  void theConsoleAndTheReportFindTheRunsThatTheJobDid() throws Exception {
    StringBuilder samples = new StringBuilder("batch_id,time,unit,y\n");
    for (int time = 0; time < 20; time++) {
      samples.append("moved,%s,%s,%s\n".formatted(time, time < 10 ? "R1" : "R2", time % 3));
      samples.append(
          "twice,%1$s,R3,%2$s\ntwice,%1$s,R4,%3$s\n".formatted(time, time % 3, time % 4));
    }
    Path run = folder.resolve("run");
    Frtm.succeed(
        "monitor",
        Files.writeString(folder.resolve("samples.csv"), samples),
        "--model",
        Path.of(System.getProperty("frtm.root"), "testdata/v1/model.frtm"),
        "--out",
        run);

    try (LiveConsole console =
        LiveConsole.ofFolder(run, ConsoleSettings.local(folder.resolve("data"), 0, line -> {}))) {
      ConsoleClient client = new ConsoleClient(console.port());
      assertThat(client.all("/api/batches"))
          .map(
              item ->
                  Stream.of("batch_id", "first_unit", "unit", "running")
                      .map(field -> item.path(field).asText())
                      .toList()
                      .toString())
          .containsExactlyInAnyOrder(
              "[moved, R1, R2, false]", "[twice, , R3, false]", "[twice, , R4, false]");
      for (JsonNode item : client.all("/api/batches")) {
        assertThat(
                client
                    .get("/api" + item.get("link").asText() + "/variable?name=y")
                    .at("/raw/count")
                    .asInt())
            .isEqualTo(20);
      }
    }
    assertThat(Files.readString(Frtm.report(run)).split("\"trace\":")).hasSize(1 + 3);
  }
}
