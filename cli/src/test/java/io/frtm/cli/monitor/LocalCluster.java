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
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** {@code deploy/local}, on ports and in a folder that leave a developer's own cluster alone. */
final class LocalCluster implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("frtm.root"));

  final String kafka;
  final Path home;
  private final int kafkaPort;
  private final int flinkPort;
  private final int heapMegabytes;

  /** Clusters of different numbers can run at the same time. */
  LocalCluster(int number, int heapMegabytes) throws Exception {
    kafkaPort = 19092 + 10 * number;
    flinkPort = 18181 + 10 * number;
    kafka = "127.0.0.1:" + kafkaPort;
    home = ROOT.resolve("cli/target/drill-" + number);
    this.heapMegabytes = heapMegabytes;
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
    builder.environment().put("FRTM_KAFKA_PORT", Integer.toString(kafkaPort));
    builder.environment().put("FRTM_FLINK_PORT", Integer.toString(flinkPort));
    builder.environment().put("FRTM_TASK_HEAP_MB", Integer.toString(heapMegabytes));
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isEqualTo(status);
    return said;
  }

  /** Ends one of this cluster's processes, by SIGKILL or SIGTERM, and waits for its successor. */
  void kill(String service, boolean forcibly) throws Exception {
    String pid = pid(service);
    ProcessHandle process = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    assertThat(forcibly ? process.destroyForcibly() : process.destroy()).isTrue();
    Await.until("a new " + service, () -> !pid(service).equals(pid));
  }

  /** Kills the broker, and keeps the shell that would start it again from doing so for a while. */
  void brokerOutage(Duration length) throws Exception {
    String supervisor = Files.readString(home.resolve("run/kafka.group")).strip();
    output("bash", "-c", "kill -STOP " + supervisor);
    try {
      ProcessHandle.of(Long.parseLong(pid("kafka"))).orElseThrow().destroyForcibly();
      Thread.sleep(length.toMillis());
    } finally {
      output("bash", "-c", "kill -CONT " + supervisor);
    }
  }

  /** What the TaskManager holds after a full collection, and the size of the last checkpoint. */
  record Footprint(double heapMegabytes, int openFiles, double checkpointMegabytes) {}

  Footprint footprint() throws Exception {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    String[] words = output(jcmd, pid("taskmanager"), "GC.class_histogram").strip().split("\\s+");
    return new Footprint(
        Long.parseLong(words[words.length - 1]) / 1e6,
        Path.of("/proc", pid("taskmanager"), "fd").toFile().list().length,
        checkpointMegabytes());
  }

  double checkpointMegabytes() throws IOException {
    return rest(job() + "/checkpoints").at("/latest/completed/state_size").asLong() / 1e6;
  }

  void awaitSlots() throws Exception {
    Await.until(
        "Flink",
        () -> {
          try {
            return rest("overview").path("slots-available").asInt() > 0;
          } catch (IOException notYet) {
            return false;
          }
        });
  }

  void awaitCheckpoints(int count) throws Exception {
    Callable<Integer> completed =
        () -> rest(job() + "/checkpoints").at("/counts/completed").asInt();
    int wanted = completed.call() + count;
    Await.until(count + " checkpoints", () -> completed.call() >= wanted);
  }

  private String pid(String service) throws IOException {
    return Files.readString(home.resolve("run/" + service + ".pid")).strip();
  }

  private static String output(String... command) throws Exception {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  JsonNode rest(String path) throws IOException {
    try (InputStream in =
        URI.create("http://127.0.0.1:" + flinkPort + "/" + path).toURL().openStream()) {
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
