package io.frtm.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.job.Fixtures;
import io.frtm.job.MonitorOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class KafkaMonitorTest {
  @TempDir Path folder;

  @Test
  void theJobForbidsGenericTypesAndNamesEveryOperatorThatHasState() {
    StreamGraph graph = build(new Configuration());
    assertThat(graph.getExecutionConfig().getSerializerConfig().hasGenericTypesDisabled()).isTrue();
    assertThat(graph.getCheckpointConfig().getCheckpointInterval()).isEqualTo(1000);

    assertThat(graph.getStreamNodes())
        .extracting(StreamNode::getTransformationUID)
        .doesNotContainNull()
        .contains("samples", "reorder", "score", "sink-scores", "sink-events", "sink-rejected");
  }

  @Test
  void aClusterThatAllowsNoSettingsGetsNoneAndIsToldWhatIsNeeded() {
    Configuration strict = new Configuration().set(DeploymentOptions.PROGRAM_CONFIG_ENABLED, false);
    assertThatThrownBy(() -> build(strict))
        .hasMessageEndingWith("'-Dexecution.checkpointing.interval=1 s'");
    strict.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(3));
    assertThat(build(strict).getExecutionConfig().isObjectReuseEnabled()).isFalse();
  }

  @Test
  void nd4jIsNotWithinTheJobsReach() {
    assertThatThrownBy(() -> Class.forName("org.nd4j.linalg.factory.Nd4j"))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @Test
  void skippingStateThatDoesNotFitIsRefused() {
    Configuration lenient =
        new Configuration().set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true);
    assertThatThrownBy(() -> build(lenient)).hasMessageContaining("non-restored state");
  }

  @Test
  void aTransactionTimeoutThatACheckpointCouldOutlastIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("k.properties"), "transaction.timeout.ms=9000");
    assertThatThrownBy(() -> build(new Configuration(), "--kafka-properties", file.toString()))
        .hasMessageContaining("at least twice the checkpoint interval");
  }

  @Test
  void aJobThatIsBehindStillCommitsWellWithinTheTransactionTimeout() throws IOException {
    Path file = Files.writeString(folder.resolve("k.properties"), "transaction.timeout.ms=12000");
    StreamGraph graph = build(new Configuration(), "--kafka-properties", file.toString());
    assertThat(graph.getCheckpointConfig().getCheckpointIntervalDuringBacklog()).isEqualTo(6000);
  }

  @Test
  void snapshotsAreCompressedOnlyIfTheModelsAreLarge() throws IOException {
    Path kept = Path.of(System.getProperty("frtm.root"), "testdata");
    for (String name : List.of("v1/model.frtm", "v1/many-variables.frtm", "v2/plant.frtm")) {
      Files.copy(kept.resolve(name), folder.resolve(Path.of(name).getFileName()));
    }
    assertThat(build(folder, new Configuration()).getExecutionConfig().isUseSnapshotCompression())
        .isTrue();
    assertThat(build(new Configuration()).getExecutionConfig().isUseSnapshotCompression())
        .isFalse();
  }

  @Test
  void aMistypedLoginIsRefusedWithoutQuotingIt() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("k.properties"),
            "sasl.jaas.config=Module required password opensesame;");
    assertThatThrownBy(() -> build(new Configuration(), "--kafka-properties", file.toString()))
        .hasMessageContaining("sasl.jaas.config is not valid")
        .hasMessageNotContaining("opensesame")
        .hasNoCause();
  }

  /** Only builds the graph; nothing connects. */
  private static StreamGraph build(Configuration settings, String... more) {
    return build(Fixtures.MODEL, settings, more);
  }

  private static StreamGraph build(Path models, Configuration settings, String... more) {
    String[] args =
        Stream.concat(
                Stream.of("--kafka", "127.0.0.1:9092", "--model", models.toString()),
                Stream.of(more))
            .toArray(String[]::new);
    MonitorOptions options = new MonitorOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(settings);
    options.kafkaMonitor().addTo(env, options.models());
    return env.getStreamGraph();
  }
}
