package io.frtm.cli.simulate;

import io.frtm.core.data.InputException;
import io.frtm.input.plant.TagFeed;
import io.frtm.job.kafka.KafkaConnection;
import io.frtm.job.kafka.TopicWriter;
import io.frtm.simulation.DataSet;
import io.frtm.simulation.tags.SimulatedTags;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which a simulated plant also writes and sends tags. */
final class TagOptions {
  @Option(
      names = "--tags",
      description = "Also write train-tags.csv, test-tags.csv and their plant.yaml.")
  private boolean tags;

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "Like --tags, and then send the test batches' tags to the topic plant.tags.")
  private @Nullable String brokers;

  @Option(
      names = "--kafka-properties",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for SASL and TLS.")
  private @Nullable String properties;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "Of the messages: influx, telegraf-json, kepware, umh, sparkplug or json.")
  private TagFeed.FeedFormat format = TagFeed.FeedFormat.INFLUX;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "1 is real time, 60 a minute each second. Without it: as fast as possible.")
  private @Nullable Double speed;

  /** Refuses bad options before a file is touched. */
  SimulatedTags checked() {
    if (brokers == null && (speed != null || properties != null)) {
      throw new InputException("--speed and --kafka-properties apply only with --kafka");
    }
    return new SimulatedTags(format, speed == null ? Double.POSITIVE_INFINITY : speed);
  }

  /** A data set is drawn as it is used, so each use needs its own. */
  void apply(
      SimulatedTags simulated,
      Supplier<DataSet> data,
      Path folder,
      PrintWriter out,
      PrintWriter err)
      throws IOException, InterruptedException {
    if (tags || brokers != null) {
      simulated.write(data.get(), folder, out);
    }
    if (brokers == null) {
      return;
    }
    KafkaConnection kafka = new KafkaConnection(brokers, properties);
    try {
      kafka.ensureTopics(List.of(SimulatedTags.TOPIC), err::println);
    } catch (KafkaConnection.Unreachable failure) {
      throw new InputException(String.valueOf(failure.getMessage()), failure);
    }
    try (TopicWriter topic = new TopicWriter(kafka, SimulatedTags.TOPIC)) {
      int batches = simulated.send(data.get().test(), topic::send);
      topic.finish();
      out.println(SimulatedTags.TOPIC + ": the tags of " + batches + " test batches");
    }
  }
}
