package io.frtm.cli.plant;

import io.frtm.bridge.Bridge;
import io.frtm.bridge.BridgeRoute;
import io.frtm.bridge.MqttAddress;
import io.frtm.bridge.MqttSecrets;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.InputFiles;
import io.frtm.input.plant.PlantFile;
import io.frtm.job.kafka.KafkaConnection;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frtm bridge}. It needs no orderly stop, since it promises only what Kafka has. */
@Command(name = "bridge", description = "Copy a plant's MQTT messages to Kafka, until stopped.")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class BridgeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--mqtt",
      required = true,
      paramLabel = "tcp://HOST:PORT",
      description = "The MQTT broker; ssl://HOST:PORT for TLS.")
  private String mqtt;

  @Option(
      names = "--subscribe",
      required = true,
      paramLabel = "FILTER",
      description = "MQTT topics to copy, such as 'spBv1.0/#'. May be repeated.")
  private List<String> filters;

  @Option(
      names = "--kafka",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The Kafka brokers.")
  private String brokers;

  @Option(
      names = "--plant",
      required = true,
      paramLabel = "FILE",
      description = "The plant file, which names the Kafka topic.")
  private Path plant;

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      description = "One of the plant file's topics. Without it: the first.")
  private @Nullable String topic;

  @Option(
      names = "--mqtt-properties",
      paramLabel = "FILE",
      description =
          "Lines of name=value: username, password, ca_file, keystore, keystore_password.")
  private @Nullable Path mqttProperties;

  @Option(
      names = "--kafka-properties",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for SASL and TLS.")
  private @Nullable String kafkaProperties;

  @Option(
      names = "--client-id",
      paramLabel = "ID",
      description = "Names the MQTT session. Without it: made from the filters and the topic.")
  private @Nullable String clientId;

  @Option(
      names = "--request-rebirths",
      description = "Ask Sparkplug nodes for births that were missed. This writes to the plant.")
  private boolean requestRebirths;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    BridgeRoute route =
        BridgeRoute.of(
            PlantFile.read(InputFiles.of(plant)), filters, topic, clientId, requestRebirths);
    MqttSecrets secrets =
        mqttProperties == null ? MqttSecrets.NONE : MqttSecrets.read(mqttProperties);
    Bridge bridge = new Bridge(MqttAddress.parse(mqtt), secrets, route, err::println);
    KafkaConnection kafka = new KafkaConnection(brokers, kafkaProperties);
    try {
      kafka.ensureTopics(List.of(route.kafkaTopic()), err::println);
    } catch (KafkaConnection.Unreachable failure) {
      throw new InputException(String.valueOf(failure.getMessage()), failure);
    }
    long written = bridge.run(kafka.properties(Map.of()));
    err.println("Stopped after " + Texts.count(written, "message") + ".");
    return 0;
  }
}
