package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.POINTWISE;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Frtm;
import io.frtm.job.kafka.KafkaConnection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each way to log in, against a real broker. {@link LiveMonitorTest} runs a job on OAUTHBEARER. */
@Timeout(300)
class LoginsTest {
  private static final String PLAIN = "plain.PlainLoginModule";

  private static Broker broker;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    broker = Broker.shared();
  }

  @Test
  void tlsAlone() throws Exception {
    assertConnects(broker.tlsAddress, broker.logins.tls(), "tls");
  }

  @Test
  void scram() throws Exception {
    String line = Logins.loginLine("scram.ScramLoginModule", Logins.PASSWORD);
    assertConnects(broker.saslAddress, broker.logins.sasl("SCRAM-SHA-512", line), "scram");
  }

  @Test
  void plainWithTheLoginLineInAnotherFile() throws Exception {
    Path secret =
        Files.writeString(
            folder.resolve("secret"), "line=" + Logins.loginLine(PLAIN, Logins.PASSWORD));
    String properties =
        broker.logins.sasl("PLAIN", "${file:" + secret + ":line}")
            + """
            config.providers=file
            config.providers.file.class=org.apache.kafka.common.config.provider.FileConfigProvider
            """;
    assertConnects(broker.saslAddress, properties, "plain");

    Files.writeString(secret, "line=Module required password opensesame;");
    assertThat(monitor(properties).err()).contains("is not valid").doesNotContain("opensesame");
  }

  @Test
  void aWrongPasswordIsAPlainErrorThatDoesNotRepeatIt() throws IOException {
    Frtm refused =
        monitor(broker.logins.sasl("PLAIN", Logins.loginLine(PLAIN, "not-the-password")));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("Authentication failed").doesNotContain("not-the-password");
  }

  private Frtm monitor(String properties) throws IOException {
    Path file = Files.writeString(folder.resolve("login"), properties);
    return Frtm.run(
        "monitor",
        "--kafka=" + broker.saslAddress,
        "--model=" + POINTWISE,
        "--kafka-properties=" + file);
  }

  private void assertConnects(String address, String properties, String topic) throws Exception {
    Path file = Files.writeString(folder.resolve("login"), properties);
    List<String> notes = new ArrayList<>();
    new KafkaConnection(address, file.toString()).ensureTopics(List.of(topic), notes::add);
    assertThat(notes).singleElement().asString().contains("created the topic " + topic);
  }
}
