package io.frtm.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code deploy/local}, on ports and in a folder that leave a developer's own cluster alone. */
final class LocalCluster implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("frtm.root"));
  static final String KAFKA = "127.0.0.1:19092";

  private static final String FLINK_PORT = "18181";

  final Path home = ROOT.resolve("cli/target/drill");

  LocalCluster() throws Exception {
    run("up");
  }

  /** What the verb printed. */
  String run(Object... args) throws Exception {
    return runExpecting(0, args);
  }

  String runExpecting(int status, Object... args) throws Exception {
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("deploy/local").toString()));
    Stream.of(args).map(Object::toString).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("FRTM_LOCAL_DIR", home.toString());
    builder.environment().put("FRTM_KAFKA_PORT", KAFKA.split(":")[1]);
    builder.environment().put("FRTM_FLINK_PORT", FLINK_PORT);
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isEqualTo(status);
    return said;
  }

  /** Ends one of this cluster's processes, by SIGKILL or SIGTERM, and waits for its successor. */
  void kill(String service, boolean forcibly) throws Exception {
    Path file = home.resolve("run/" + service + ".pid");
    String pid = Files.readString(file).strip();
    ProcessHandle process = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    assertThat(forcibly ? process.destroyForcibly() : process.destroy()).isTrue();
    Await.until("a new " + service, () -> !Files.readString(file).strip().equals(pid));
  }

  JsonNode rest(String path) throws IOException {
    try (InputStream in =
        URI.create("http://127.0.0.1:" + FLINK_PORT + "/" + path).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  /** The REST path of the job that was started last. */
  String job() throws IOException {
    return "jobs/" + Files.readString(home.resolve("submitted/job")).strip();
  }

  /** The sum over all tasks of the metrics whose names end in this way. */
  double metric(String ending) throws IOException {
    double sum = 0;
    for (JsonNode vertex : rest(job()).path("vertices")) {
      String path = job() + "/vertices/" + vertex.path("id").asText() + "/subtasks/metrics";
      for (String name : rest(path).findValuesAsText("id")) {
        if (name.endsWith(ending)) {
          sum += rest(path + "?get=" + name).path(0).path("sum").asDouble();
        }
      }
    }
    return sum;
  }

  @Override
  public void close() throws Exception {
    run("down");
  }
}
