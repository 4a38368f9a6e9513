package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.flink.JobSettings;
import io.frtm.flink.SampleCodec;
import io.frtm.input.message.MessageParser;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.job.kafka.source.CheckpointPace;
import io.frtm.job.kafka.source.GroupLease;
import io.frtm.job.kafka.source.Subscription;
import io.frtm.job.kafka.source.TopicInput;
import io.frtm.job.kafka.source.TopicMessage;
import io.frtm.job.plant.PlantInput;
import io.frtm.job.scoring.ModelCatalog;
import io.frtm.job.scoring.Monitoring;
import io.frtm.job.scoring.Policy;
import io.frtm.job.scoring.Reordering;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.util.function.FunctionWithException;
import org.jspecify.annotations.Nullable;

/** Builds the job that scores a topic of samples. */
public final class KafkaMonitor {
  /** A savepoint fixes this for good. It divides evenly among most numbers of tasks. */
  public static final int MAX_PARALLELISM = 720;

  private static final String JOB_NAME = "frtm monitor";

  /** Uncompressed, Flink restores models a byte at a time. Compression slows every checkpoint. */
  private static final long MODEL_BYTES_TO_COMPRESS = 1 << 20;

  private final KafkaConnection connection;
  private final String samplesTopic;
  private final LiveOptions options;
  private final ReadOptions read;
  private final Policy policy;
  private final @Nullable TagTopics tags;
  private final String instance = UUID.randomUUID().toString();

  public KafkaMonitor(KafkaOptions kafka, LiveOptions options, ReadOptions read) {
    connection = kafka.connection();
    samplesTopic = kafka.samplesTopic();
    this.options = options;
    this.read = read;
    policy = options.policy(read);
    InputFile plantFile = read.plantFile();
    tags = plantFile == null ? null : new TagTopics(plantFile, read, connection, samplesTopic);
    for (String topic : inputTopics()) {
      if (outputTopics().contains(topic) || topic.equals(NoticeTopic.name(options))) {
        throw new InputException("the topic " + topic + " cannot be both input and output");
      }
    }
  }

  /** The topics of tags, if there is a plant file, and of samples. */
  public List<String> inputTopics() {
    return Stream.concat(
            tags == null ? Stream.of() : tags.topics().stream(), Stream.of(samplesTopic))
        .toList();
  }

  /** The topics of scores, events and rejections. */
  public List<String> outputTopics() {
    return List.of(options.scoresTopic, options.eventsTopic, options.rejectedTopic);
  }

  /** Creates missing topics, and throws {@link InputException} if another job has the group. */
  public void prepareKafka(StreamExecutionEnvironment env, Consumer<String> notes)
      throws KafkaConnection.Unreachable, InterruptedException {
    connection.ensureTopics(
        Stream.concat(inputTopics().stream(), outputTopics().stream()).toList(), notes);
    if (tags != null) {
      tags.prepareCopy(notes);
    }
    lease(env).requireFree(notes);
  }

  /** Builds all but the sink of notices, which has to wait until Kafka has been asked. */
  public NoticeTopic addTo(StreamExecutionEnvironment env, ModelCatalog models) {
    TopicSinks sinks = new TopicSinks(connection, options);
    configure(env, sinks.transactionTimeout(), models);
    Subscription subscription =
        new Subscription(
            connection.properties(Map.of()), options.group, List.of(samplesTopic), lease(env));
    TopicInput<Sample> input =
        TopicInput.read(env, "samples", subscription, new SampleDecoder(read), SampleCodec.TYPE);
    DataStream<Sample> samples = input.records();
    DataStream<Rejection> rejections = input.rejections();
    if (tags != null) {
      PlantInput cut = tags.addTo(env, models, options, sinks);
      samples = samples.union(cut.samples());
      rejections = rejections.union(cut.rejections());
    }
    Monitoring job =
        Monitoring.of(
            Reordering.within(options.reorderWindow, samples), rejections, models, policy);
    sinks.attachTo(job);
    return new NoticeTopic(job.notices(models), connection, options);
  }

  /** Starts what {@link #addTo} has built, by {@code env::execute} or {@code env::executeAsync}. */
  public static <T> T submit(
      StreamExecutionEnvironment env,
      ModelCatalog models,
      FunctionWithException<StreamGraph, T, Exception> execute)
      throws Exception {
    return models.submit(env, JOB_NAME, execute);
  }

  /**
   * After a failover in application mode, main runs again beside the job that Flink has recovered.
   * The job's id is then fixed, and tells that job from a rival.
   */
  private GroupLease lease(StreamExecutionEnvironment env) {
    String holder =
        env.getConfiguration()
            .getOptional(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID)
            .orElse(instance);
    return new GroupLease(connection.properties(Map.of()), options.group, samplesTopic, holder);
  }

  private void configure(
      StreamExecutionEnvironment env, Duration transactionTimeout, ModelCatalog models) {
    ReadableConfig given = env.getConfiguration();
    if (given.get(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE)) {
      throw new InputException(
          "do not allow non-restored state: running batches could start again from nothing");
    }
    Optional<Duration> chosen =
        Optional.ofNullable(options.checkpointInterval)
            .or(() -> given.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL));
    Duration longest = chosen.orElse(CheckpointPace.SPACED);
    if (longest.toMillis() < 10) {
      throw new InputException("--checkpoint-interval must be at least 10ms");
    }
    if (options.delivery == LiveOptions.Delivery.EXACTLY_ONCE
        && longest.multipliedBy(2).compareTo(transactionTimeout) > 0) {
      throw new InputException(
          "transaction.timeout.ms must be at least twice the checkpoint interval, or Kafka will"
              + " discard output before it is committed");
    }
    JobSettings settings =
        new JobSettings(env)
            .require(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING)
            .require(
                CheckpointingOptions.CHECKPOINTING_INTERVAL, chosen.orElse(CheckpointPace.USUAL))
            .prefer(PipelineOptions.GENERIC_TYPES, false)
            .prefer(PipelineOptions.OBJECT_REUSE, true)
            .prefer(PipelineOptions.MAX_PARALLELISM, MAX_PARALLELISM)
            .prefer(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(10));
    if (models.totalBytes() > MODEL_BYTES_TO_COMPRESS) {
      settings.prefer(ExecutionOptions.SNAPSHOT_COMPRESSION, true);
    }
    if (chosen.isEmpty()) {
      Duration allowed = Collections.max(List.of(longest, transactionTimeout.dividedBy(2)));
      settings.prefer(
          CheckpointingOptions.CHECKPOINTING_INTERVAL_DURING_BACKLOG,
          Collections.min(List.of(CheckpointPace.LONGEST, allowed)));
    }
    options.stateDirectory().ifPresent(folder -> folder.addTo(settings));
    if (settings.isGiven(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
      settings.prefer(
          CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
          ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }
    settings.apply();
  }

  private static final class SampleDecoder implements TopicInput.Decoder<Sample> {
    private static final long serialVersionUID = 1L;

    private final ReadOptions options;
    private transient @Nullable MessageParser parser;

    SampleDecoder(ReadOptions options) {
      this.options = options;
    }

    @Override
    public void decode(
        TopicMessage message, Consumer<Sample> samples, Consumer<Rejection> rejections) {
      if (parser == null) {
        parser = new MessageParser(options);
      }
      parser.parse(message.value(), message.origin(), samples, rejections);
    }
  }
}
