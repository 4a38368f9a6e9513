package io.frtm.cli.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import io.frtm.cli.monitor.Await;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A real MQTT broker on 127.0.0.1, which saves its sessions at every change. */
final class Mosquitto implements AutoCloseable {
  final int port = freePort();
  private final Path folder;
  private Process process;

  /** Skips the test if mosquitto is not installed. */
  Mosquitto(Path folder, String moreSettings) throws Exception {
    assumeTrue(program("mosquitto").isPresent(), "mosquitto is not installed");
    this.folder = folder;
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        """
        user %s
        per_listener_settings true
        persistence true
        persistence_location %s/
        autosave_on_changes true
        autosave_interval 1
        max_queued_messages 0
        set_tcp_nodelay true
        listener %d 127.0.0.1
        allow_anonymous true
        %s
        """
            .formatted(System.getProperty("user.name"), folder, port, moreSettings));
    start();
  }

  static Optional<String> program(String name) {
    return Arrays.stream(
            (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
        .map(place -> Path.of(place, name))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  void start() throws Exception {
    Path log = folder.resolve("mosquitto.log");
    process =
        new ProcessBuilder(
                program("mosquitto").orElseThrow(),
                "-c",
                folder.resolve("mosquitto.conf").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(
        "mosquitto", () -> !process.isAlive() || Files.readString(log).contains(" running"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  String address() {
    return "tcp://127.0.0.1:" + port;
  }

  Mqtt3BlockingClient connect() {
    Mqtt3BlockingClient client =
        Mqtt3Client.builder().serverHost("127.0.0.1").serverPort(port).buildBlocking();
    client.connect();
    return client;
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
