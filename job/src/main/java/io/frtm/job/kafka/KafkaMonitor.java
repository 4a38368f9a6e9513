package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.flink.SampleCodec;
import io.frtm.input.options.ReadOptions;
import io.frtm.job.scoring.ModelCatalog;
import io.frtm.job.scoring.Monitoring;
import io.frtm.job.scoring.Policy;
import io.frtm.job.scoring.Reordering;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;

/** Builds the job that scores a topic of samples. */
public final class KafkaMonitor {
  public static final String JOB_NAME = "frtm monitor";

  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(5);

  /** A savepoint fixes this for good. It divides evenly among most numbers of tasks. */
  public static final int MAX_PARALLELISM = 720;

  private final KafkaConnection connection;
  private final String samplesTopic;
  private final LiveOptions options;
  private final ReadOptions read;
  private final Policy policy;

  public KafkaMonitor(KafkaOptions kafka, LiveOptions options, ReadOptions read) {
    connection = kafka.connection();
    samplesTopic = kafka.samplesTopic();
    this.options = options;
    this.read = read;
    policy = options.policy(read);
    if (topics().lastIndexOf(samplesTopic) > 0) {
      throw new InputException("the topic " + samplesTopic + " cannot be both input and output");
    }
  }

  /** The topics of samples, scores, events and rejections. */
  public List<String> topics() {
    return List.of(samplesTopic, options.scoresTopic, options.eventsTopic, options.rejectedTopic);
  }

  public void ensureTopics(Consumer<String> notes)
      throws KafkaConnection.Unreachable, InterruptedException {
    connection.ensureTopics(topics(), notes);
  }

  public void addTo(StreamExecutionEnvironment env, ModelCatalog models) {
    TopicSinks sinks = new TopicSinks(connection, options);
    configure(env, sinks.transactionTimeout());
    SingleOutputStreamOperator<Sample> samples =
        env.fromSource(source(), WatermarkStrategy.forGenerator(new CaughtUpClock<>()), "samples")
            .uid("samples")
            .map(
                new GroupOffsets(connection.properties(Map.of()), options.group, samplesTopic),
                Message.TYPE)
            .name("commit offsets")
            .uid("commit-offsets")
            .process(new Message.Split(), SampleCodec.TYPE)
            .name("decode")
            .uid("decode");
    sinks.attachTo(
        Monitoring.of(
            Reordering.within(options.reorderWindow, samples),
            samples.getSideOutput(Message.Split.UNREADABLE),
            models,
            policy));
  }

  @SuppressWarnings("deprecation") // The connector takes no other type than OffsetResetStrategy.
  private KafkaSource<Message> source() {
    return KafkaSource.<Message>builder()
        .setProperties(
            connection.properties(
                Map.of(
                    ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                    "read_committed",
                    "commit.offsets.on.checkpoint",
                    "false",
                    "partition.discovery.interval.ms",
                    "30000")))
        .setTopics(samplesTopic)
        .setGroupId(options.group)
        .setStartingOffsets(OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST))
        .setDeserializer(new Message.Decoder(read))
        .build();
  }

  private void configure(StreamExecutionEnvironment env, Duration transactionTimeout) {
    ReadableConfig given = env.getConfiguration();
    if (given.get(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE)) {
      throw new InputException(
          "do not allow non-restored state: running batches could start again from nothing");
    }
    Duration interval =
        Optional.ofNullable(options.checkpointInterval)
            .or(() -> given.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL))
            .orElse(CHECKPOINT_INTERVAL);
    if (interval.toMillis() < 10) {
      throw new InputException("--checkpoint-interval must be at least 10ms");
    }
    if (options.delivery == LiveOptions.Delivery.EXACTLY_ONCE
        && interval.multipliedBy(2).compareTo(transactionTimeout) > 0) {
      throw new InputException(
          "transaction.timeout.ms must be at least twice the checkpoint interval, or Kafka will"
              + " discard output before it is committed");
    }
    Configuration settings = new Configuration();
    settings.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING);
    settings.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, interval);
    settings.set(PipelineOptions.GENERIC_TYPES, false);
    setUnlessGiven(settings, given, PipelineOptions.MAX_PARALLELISM, MAX_PARALLELISM);
    setUnlessGiven(settings, given, ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(10));
    if (given.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isPresent()) {
      setUnlessGiven(
          settings,
          given,
          CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
          ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }
    env.configure(settings);
  }

  private static <T> void setUnlessGiven(
      Configuration settings, ReadableConfig given, ConfigOption<T> option, T value) {
    settings.set(option, given.getOptional(option).orElse(value));
  }
}
