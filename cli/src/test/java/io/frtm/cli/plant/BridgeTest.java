package io.frtm.cli.plant;

import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import io.frtm.cli.Frtm;
import io.frtm.cli.Main;
import io.frtm.cli.monitor.Await;
import io.frtm.cli.monitor.Broker;
import io.frtm.input.plant.gateway.TagMessage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bridge between a real mosquitto and a real Kafka. {@code TagsDrill} kills it under load. */
class BridgeTest {
  private static final String PASSWORD = "se\\cret #1";

  @TempDir Path folder;

  /** The command on a thread of this process. */
  private static final class RunningBridge implements AutoCloseable {
    final StringWriter said = new StringWriter();
    private final FutureTask<Integer> status;
    private final Thread thread;

    RunningBridge(String... arguments) throws Exception {
      PrintWriter writer = new PrintWriter(said, true);
      status = new FutureTask<>(() -> Main.run(writer, writer, arguments));
      thread = new Thread(status);
      thread.start();
      awaitConnection(1);
    }

    void awaitConnection(int number) throws Exception {
      Await.until(
          "the bridge",
          () -> status.isDone() || said.toString().split("Forwarding", -1).length > number);
      assertThat(status.isDone()).as(said.toString()).isFalse();
    }

    @Override
    public void close() throws Exception {
      thread.interrupt();
      assertThat(status.get()).as(said.toString()).isZero();
    }
  }

  @Test
  void messagesOutlastTheBridgeAndTheBrokerAndKeepTheirTopics() throws Exception {
    try (Mosquitto mqtt = new Mosquitto(folder, "")) {
      String[] command = command(mqtt.address(), "bridged");
      publish(mqtt.connect(), "old/a", "kept", true);
      try (RunningBridge bridge = new RunningBridge(command)) {
        publish(mqtt.connect(), "cellar/a", "1", false);
        read("bridged", "1");
        mqtt.kill();
        mqtt.start();
        publish(mqtt.connect(), "cellar/a", "2", false);
        read("bridged", "2");
        assertThat(bridge.said.toString()).contains("reconnecting");
      }
      publish(mqtt.connect(), "cellar/a", "x".repeat(2 << 20), false);
      publish(mqtt.connect(), "cellar/a", "3", false);
      try (RunningBridge bridge = new RunningBridge(command)) {
        List<ConsumerRecord<String, String>> all = read("bridged", "kept", "3");

        assertThat(
                all.stream()
                    .filter(one -> one.key().equals("cellar/a"))
                    .map(ConsumerRecord::value)
                    .distinct())
            .containsExactly("1", "2", "3");
        assertThat(all)
            .allMatch(
                one ->
                    one.key().equals("old/a")
                        == (one.headers().lastHeader(TagMessage.RETAINED_HEADER) != null));
        assertThat(bridge.said.toString()).contains("larger than Kafka allows");
      }
    }
  }

  @Test
  void aNodeStaysInOnePartitionAndIsAskedOnceForTheBirthsThatWereMissed() throws Exception {
    try (Mosquitto mqtt = new Mosquitto(folder, "");
        RunningBridge bridge =
            new RunningBridge(command(mqtt.address(), "nodes", "--request-rebirths"))) {
      Mqtt3BlockingClient node = mqtt.connect();
      try (var commands = node.publishes(MqttGlobalPublishFilter.ALL)) {
        node.subscribeWith().topicFilter("spBv1.0/g/NCMD/n").send();
        for (int device = 0; device < 8; device++) {
          publish(node, "spBv1.0/g/DDATA/n/d" + device, "d" + device, false);
        }

        assertThat(commands.receive(1, TimeUnit.MINUTES).orElseThrow().getPayloadAsBytes())
            .asString(StandardCharsets.ISO_8859_1)
            .contains("Node Control/Rebirth");
        assertThat(read("nodes", "d7").stream().filter(one -> one.key().contains("DDATA")))
            .hasSize(8)
            .extracting(ConsumerRecord::partition)
            .containsOnly(Math.floorMod("g/n".hashCode(), 2));
        assertThat(bridge.said.toString()).containsOnlyOnce("for a rebirth");
      }
    }
  }

  @Test
  void certificatesAndPasswordsComeFromAFileAndAreChecked() throws Exception {
    int port = Mosquitto.freePort();
    String address = "ssl://127.0.0.1:" + port;
    Path secrets = folder.resolve("mqtt.properties");
    String[] command = command(address, "secure", "--mqtt-properties=" + secrets);
    String identity = "keystore=keys.p12\nkeystore_password=changeit\nusername=frtm\n";
    try (Mosquitto mqtt = new Mosquitto(folder, secureListener(port))) {
      Files.writeString(secrets, identity + "password=" + PASSWORD);
      assertRefused(Frtm.run((Object[]) command), "no TLS connection");
      Files.writeString(secrets, identity + "ca_file=cert.pem\npassword=not" + PASSWORD);
      assertRefused(Frtm.run((Object[]) command), "username and password");
      Files.writeString(secrets, "pasword=" + PASSWORD);
      assertRefused(Frtm.run((Object[]) command), "line 1");

      Files.writeString(secrets, identity + "ca_file=cert.pem\npassword = " + PASSWORD);
      String byName = address.replace("127.0.0.1", "localhost");
      assertRefused(
          Frtm.run((Object[]) command(byName, "secure", "--mqtt-properties=" + secrets)), "no TLS");
      try (RunningBridge bridge = new RunningBridge(command)) {
        publish(mqtt.connect(), "cellar/a", "sealed", false);
        assertThat(read("secure", "sealed")).hasSize(1);
        assertThat(bridge.said.toString()).doesNotContain("cret");
      }
    }
  }

  private static void assertRefused(Frtm run, String cause) {
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("cret");
  }

  /** One self-signed certificate, for 127.0.0.1 only, serves the broker and the bridge. */
  private String secureListener(int port) throws Exception {
    if (Mosquitto.program("mosquitto_passwd").isEmpty()) {
      Assumptions.abort("mosquitto is not installed");
    }
    Path keys = folder.resolve("keys.p12");
    run(
        Stream.concat(
                Stream.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()),
                Stream.of(
                    ("-genkeypair -alias a -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -ext bc:c"
                            + " -storepass changeit -keystore keys.p12")
                        .split(" ")))
            .toArray(String[]::new));
    char[] password = "changeit".toCharArray();
    KeyStore store = KeyStore.getInstance(keys.toFile(), password);
    run(Mosquitto.program("mosquitto_passwd").orElseThrow(), "-c", "-b", "users", "frtm", PASSWORD);
    return """
        listener %d 127.0.0.1
        cafile %s
        certfile %2$s
        keyfile %s
        require_certificate true
        password_file %s
        """
        .formatted(
            port,
            pem("cert.pem", "CERTIFICATE", store.getCertificate("a").getEncoded()),
            pem("key.pem", "PRIVATE KEY", store.getKey("a", password).getEncoded()),
            folder.resolve("users"));
  }

  private void run(String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }

  private Path pem(String name, String kind, byte[] bytes) throws Exception {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return Files.writeString(
        folder.resolve(name), "-----BEGIN %s-----\n%s\n-----END %1$s-----\n".formatted(kind, body));
  }

  private String[] command(String mqtt, String topic, String... more) throws Exception {
    Path plant =
        Files.writeString(
            folder.resolve("plant.yaml"),
            "units: A\nvariables: {a: a}\nkafka: {topics: " + topic + ", format: plain}");
    String kafka = Broker.shared().address;
    return Stream.concat(
            Stream.of(
                "bridge",
                "--mqtt=" + mqtt,
                "--subscribe=#",
                "--kafka=" + kafka,
                "--plant=" + plant),
            Stream.of(more))
        .toArray(String[]::new);
  }

  private static void publish(
      Mqtt3BlockingClient client, String topic, String text, boolean retain) {
    client
        .publishWith()
        .topic(topic)
        .qos(MqttQos.AT_LEAST_ONCE)
        .retain(retain)
        .payload(text.getBytes(StandardCharsets.UTF_8))
        .send();
  }

  /** The topic from its start, once it holds these values. */
  private static List<ConsumerRecord<String, String>> read(String topic, String... values)
      throws Exception {
    List<ConsumerRecord<String, String>> all = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers", Broker.shared().address,
                "auto.offset.reset", "earliest",
                "fetch.max.wait.ms", "20"),
            new StringDeserializer(),
            new StringDeserializer())) {
      consumer.assign(List.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1)));
      Await.until(
          "the bridged messages",
          () -> {
            consumer.poll(Duration.ofMillis(50)).forEach(all::add);
            return all.stream().map(ConsumerRecord::value).toList().containsAll(List.of(values));
          });
    }
    return all;
  }
}
