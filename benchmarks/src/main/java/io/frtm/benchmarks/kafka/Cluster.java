package io.frtm.benchmarks.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** The cluster that {@code deploy/local up} has started, as the environment describes it. */
final class Cluster implements AutoCloseable {
  final String broker = "127.0.0.1:" + System.getenv("FRTM_KAFKA_PORT");

  private final Path home = Path.of(System.getenv("FRTM_LOCAL_DIR"));
  private final KafkaConsumer<String, String> offsets = consumer("frtm.scores", "read_uncommitted");
  private final Path checkout;

  Cluster(Path checkout) {
    this.checkout = checkout;
  }

  /** The medians over the completed checkpoints of the running job. */
  record Checkpoints(double megabytes, double writtenMegabytes, double seconds) {}

  /** Runs a verb of {@code deploy/local}, and returns how many seconds it took. */
  double run(String... args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(checkout.resolve("deploy/local").toString()));
    command.addAll(List.of(args));
    long began = System.nanoTime();
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    if (builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return (System.nanoTime() - began) / 1e9;
  }

  KafkaConsumer<String, String> consumer(String topic, String isolation) {
    KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", broker, "isolation.level", isolation),
            new StringDeserializer(),
            new StringDeserializer());
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
            .toList());
    return consumer;
  }

  /** Scores written, committed or not. Each commit adds a few markers, too few to matter. */
  long scored() {
    return offsets.endOffsets(offsets.assignment()).values().stream().mapToLong(end -> end).sum();
  }

  double taskManagerCpuSeconds() throws IOException {
    long pid = Long.parseLong(Files.readString(home.resolve("run/taskmanager.pid")).strip());
    return ProcessHandle.of(pid).orElseThrow().info().totalCpuDuration().orElseThrow().toMillis()
        / 1e3;
  }

  /** Throws if the job has restarted, which would spoil every figure. */
  Checkpoints checkpointsSince(long millis) throws IOException {
    if (!rest("exceptions").at("/exceptionHistory/entries").isEmpty()) {
      throw new IOException("the job failed during the run; see " + home.resolve("logs"));
    }
    List<JsonNode> done =
        rest("checkpoints")
            .path("history")
            .valueStream()
            .filter(entry -> entry.path("status").asText().equals("COMPLETED"))
            .filter(entry -> entry.path("trigger_timestamp").asLong() >= millis)
            .toList();
    return new Checkpoints(
        median(done, "state_size") / 1e6,
        median(done, "checkpointed_size") / 1e6,
        median(done, "end_to_end_duration") / 1e3);
  }

  @Override
  public void close() {
    offsets.close();
  }

  private static double median(List<JsonNode> entries, String field) {
    return new Median()
        .evaluate(entries.stream().mapToDouble(entry -> entry.path(field).asDouble()).toArray());
  }

  private JsonNode rest(String page) throws IOException {
    String job = Files.readString(home.resolve("submitted/job")).strip();
    URI uri =
        URI.create(
            "http://127.0.0.1:%s/jobs/%s/%s"
                .formatted(System.getenv("FRTM_FLINK_PORT"), job, page));
    try (InputStream in = uri.toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }
}
