package io.frtm.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.util.FileUtils;
import org.apache.flink.util.IOUtils;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/**
 * A real Kafka broker in a child process, with default limits. Beside its plain listener it has one
 * for TLS, and one for SASL over TLS.
 */
public final class Broker implements AutoCloseable {
  private static @Nullable Broker shared;

  public final String address;
  final String tlsAddress;
  final String saslAddress;
  final Logins logins;
  private final Path folder;
  private final int port;
  private Process process;

  Broker(Path folder) throws Exception {
    this.folder = folder;
    int[] ports = freePorts(4);
    port = ports[0];
    address = "127.0.0.1:" + port;
    tlsAddress = "127.0.0.1:" + ports[1];
    saslAddress = "127.0.0.1:" + ports[2];
    logins = new Logins(folder);
    Files.writeString(
        folder.resolve("server.properties"),
        """
        process.roles=broker,controller
        node.id=1
        controller.quorum.voters=1@127.0.0.1:%4$d
        listeners=PLAINTEXT://%1$s,SSL://%2$s,SASL_SSL://%3$s,CONTROLLER://127.0.0.1:%4$d
        controller.listener.names=CONTROLLER
        listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SSL:SSL,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
        log.dirs=%5$s
        num.partitions=2
        group.initial.rebalance.delay.ms=0
        offsets.topic.num.partitions=1
        offsets.topic.replication.factor=1
        transaction.state.log.num.partitions=1
        transaction.state.log.replication.factor=1
        transaction.state.log.min.isr=1
        """
                .formatted(address, tlsAddress, saslAddress, ports[3], folder.resolve("data"))
            + logins.brokerSettings());
    Path log = folder.resolve("broker.log");
    Process format =
        java(
            log,
            "kafka.tools.StorageTool",
            "format",
            "--cluster-id=ZnJ0bS1sb2NhbC1rYWZrYQ",
            "--config=" + folder.resolve("server.properties"),
            "--add-scram=SCRAM-SHA-512=[name=frtm,password=" + Logins.PASSWORD + "]");
    assertThat(format.waitFor()).as(Files.readString(log)).isZero();
    start();
  }

  /** One for all tests of this JVM, which keep to topics and groups of their own. */
  public static synchronized Broker shared() throws Exception {
    if (shared == null) {
      Path folder = Files.createTempDirectory("frtm-broker-");
      Broker broker = new Broker(folder);
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    broker.close();
                    FileUtils.deleteDirectoryQuietly(folder.toFile());
                  }));
      shared = broker;
    }
    return shared;
  }

  /** Also after {@link #close}, with the topics that it had. */
  void start() throws Exception {
    Path log = folder.resolve("broker.log");
    process =
        java(
            log,
            "-Dorg.apache.kafka.sasl.oauthbearer.allowed.urls=" + logins.publicKeys().toUri(),
            "kafka.Kafka",
            folder.resolve("server.properties").toString());
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    Await.until("the broker", () -> !process.isAlive() || listens(port));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", address));
  }

  /** Starts a class of the tests' class path in a process of its own. */
  public static Process java(Path log, String... mainAndArguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Djava.net.preferIPv4Stack=true",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx768m",
                "-Dfrtm.log.level=WARN",
                "-Dlog4j2.configurationFile=log4j2.properties",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(mainAndArguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  public long pid() {
    return process.pid();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static int[] freePorts(int count) throws Exception {
    List<ServerSocket> sockets = new ArrayList<>();
    try {
      while (sockets.size() < count) {
        sockets.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
      }
      return sockets.stream().mapToInt(ServerSocket::getLocalPort).toArray();
    } finally {
      IOUtils.closeAll(sockets);
    }
  }

  private static boolean listens(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }
}
