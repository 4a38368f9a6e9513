package io.frtm.console.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.frtm.console.Desk;
import io.frtm.console.store.Database;
import io.frtm.console.store.Outbox;
import io.frtm.console.view.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotificationsTest {
  private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";
  private static final WebhookSigner SIGNER = WebhookSigner.of(List.of(SECRET), "secrets");

  @TempDir Path folder;

  private record ReceivedPost(String path, Headers headers, String body) {}

  private final List<ReceivedPost> deliveries = new CopyOnWriteArrayList<>();
  private volatile Function<String, Integer> statusFor = body -> 204;
  private HttpServer server;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String body =
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
          int status = statusFor.apply(body);
          if (status == 204) {
            deliveries.add(
                new ReceivedPost(
                    exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), body));
          }
          exchange.sendResponseHeaders(status, -1);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void signsAsTheExampleOfStandardWebhooksDoes() {
    assertThat(SIGNER.headers("msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, "{\"test\": 2432232314}"))
        .containsEntry("webhook-signature", "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
  }

  @Test
  void aWebhookThatWasDownGetsEveryNewAlarmOnceAfterARestart() throws Exception {
    String url = url("/hook/hidden?token=hidden").replace("//", "//user:hidden%21@");
    statusFor = body -> 503;
    try (Desk desk = desk(url)) {
      desk.takeAt(System.currentTimeMillis() - 3_600_000, Desk.raised("history", "B0", 1));
      desk.take(
          Desk.raised("a", "B1@R1", 1),
          Desk.cleared("a-", "B1@R1", 2),
          Desk.raised("b", "釜", 1),
          Desk.raised("a", "B1@R1", 1));
      Desk.await("the warning", () -> !desk.get("/api/status").get("warnings").isEmpty());

      assertThat(desk.get("/api/status").at("/warnings/0").asText())
          .contains("status 503", "2 messages");
      assertThat(desk.send("GET", "/", "").body() + desk.log)
          .contains("Webhook at")
          .doesNotContain("hidden");
    }
    assertThat(
            new String(
                Files.readAllBytes(folder.resolve("console.db")), StandardCharsets.ISO_8859_1))
        .doesNotContain("hidden");
    statusFor = body -> 204;
    try (Desk desk = desk(url)) {
      desk.take(Desk.raised("c", "B3", 1));
      Desk.await("three deliveries", () -> deliveries.size() >= 3);

      assertThat(deliveries)
          .map(each -> each.headers.getFirst("webhook-id"))
          .containsExactly("a", "b", "c");
      assertThat(
              Json.parseObject(deliveries.get(0).body)
                  .without(List.of("link", "summary"))
                  .toString())
          .isEqualTo(Desk.raised("a", "B1@R1", 1).toString());
      ReceivedPost second = deliveries.get(1);
      assertThat(Json.parse(second.body).get("link").asText())
          .isEqualTo(desk.console.url() + "/batches/3");
      assertThat(second.headers.getFirst("Authorization")).isEqualTo("Basic dXNlcjpoaWRkZW4h");
      assertThat(
              SIGNER.headers(
                  "b", Long.parseLong(second.headers.getFirst("webhook-timestamp")), second.body))
          .containsEntry("webhook-signature", second.headers.getFirst("webhook-signature"));
    }
  }

  @Test
  void anAlarmThatAReceiverRefusesStaysQueuedAndHoldsUpNoOther() throws Exception {
    statusFor = body -> body.contains("refused") ? 400 : 204;
    try (Desk desk = desk(url("/"))) {
      desk.take(Desk.raised("refused", "B1", 1), Desk.raised("taken", "B2", 1));
      Desk.await("the second alarm", () -> !deliveries.isEmpty());
    }
    try (Database database = Database.open(folder)) {
      assertThat(
              database.<List<Outbox.Letter>>read(
                  sql -> Outbox.due(sql, Receiver.parse(url("/"), "").key(), Long.MAX_VALUE, 9)))
          .map(Outbox.Letter::eventId)
          .contains("refused");
    }
  }

  @Test
  void chatsGetPlantTextAsTextAndAFloodInOneMessage() throws Exception {
    try (Desk desk = desk("slack+" + url("/slack"), "teams+" + url("/teams"))) {
      desk.take(Desk.raised("a", "<!channel> [x](y) & co", 1));
      Desk.await("the first messages", () -> deliveries.size() == 2);
      desk.take(
          IntStream.range(0, 40)
              .mapToObj(i -> Desk.raised("f" + i, "B" + i, 1))
              .toArray(JsonNode[]::new));
      Desk.await("the summaries", () -> deliveries.size() >= 4);

      assertThat(bodies("/slack").get(0).get("text").asText())
          .isEqualTo(
              "&lt;!channel&gt; [x](y) &amp; co: temp is higher than in good batches\n<%s/batches/1|Open in frtm>"
                  .formatted(desk.console.url()));
      JsonNode card = bodies("/teams").get(0).at("/attachments/0/content");
      assertThat(card.at("/body/0/inlines/0").toString())
          .contains("\"TextRun\"", "<!channel> [x](y) & co");
      assertThat(card.at("/actions/0/url").asText()).endsWith("/batches/1");
      for (String chat : List.of("/slack", "/teams")) {
        assertThat(bodies(chat).get(1).toString())
            .contains("40 alarms", "B9:", "and 30 more", "/alarms");
      }
    }
  }

  @Test
  void aFloodGetsOneMessageAMinuteUntilItIsOver() {
    Dialect chat = new ChatDialect(Receiver.Service.SLACK, new Links("http://frtm"));
    List<Outbox.Letter> due = new ArrayList<>();
    List<Integer> sizes = new ArrayList<>();
    for (int second = 0; second < 2000; second++) {
      long now = 1_000_000 + 1000L * second;
      if ((second < 200 && second % 2 == 0) || second == 1990 || second == 1992) {
        due.add(
            new Outbox.Letter(
                second,
                Outbox.LetterKind.RAISED,
                "a",
                1L,
                Desk.raised("a", "B", 1).toString(),
                now,
                0));
      }
      chat.next(List.copyOf(due), now)
          .ifPresent(
              post -> {
                chat.delivered(post, now);
                sizes.add(post.letters().size());
                due.removeAll(post.letters());
              });
    }
    assertThat(sizes).containsExactly(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 30, 30, 29, 1, 1);
  }

  @Test
  void alertmanagerFiresWhileAnAlarmIsActive() throws Exception {
    Optional<File> program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                path ->
                    Stream.of(
                        new File(path, "prometheus-alertmanager"), new File(path, "alertmanager")))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(program.isPresent(), "Alertmanager is not on the PATH");
    String address = "127.0.0.1:" + server.getAddress().getPort();
    server.stop(0);
    Path settings =
        Files.writeString(
            folder.resolve("am.yml"), "route: {receiver: none}\nreceivers: [{name: none}]\n");
    Process alertmanager =
        new ProcessBuilder(
                program.get().toString(),
                "--config.file=" + settings,
                "--storage.path=" + folder.resolve("am"),
                "--web.listen-address=" + address,
                "--cluster.listen-address=")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("am.log").toFile())
            .start();
    try (Desk desk = desk("alertmanager+http://" + address)) {
      desk.take(Desk.raised("a", "B1@R1", 1), Desk.raised("b", "B2", 1));
      Desk.await("two alerts", () -> alerts(address).size() == 2);
      desk.take(Desk.ended("e", "B2", 2));
      Desk.await("one to resolve", () -> alerts(address).size() == 1);

      JsonNode alert = alerts(address).get(0);
      assertThat(alert.get("labels").toString())
          .contains("\"batch_id\":\"B1\"", "\"unit\":\"R1\"", "FrtmAlarm");
      assertThat(alert.at("/annotations/summary").asText())
          .isEqualTo("B1 on R1: temp is higher than in good batches");
      assertThat(alert.get("generatorURL").asText()).isEqualTo(desk.console.url() + "/batches/1");
    } finally {
      alertmanager.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ftp://hidden",
        "mail+https://hidden/x",
        "https://host/hidden path",
        "hidden",
        "http:///hidden"
      })
  void aWrongUrlIsRefusedWithoutBeingQuoted(String url) {
    assertThatThrownBy(() -> Receiver.parse(url, "--notify"))
        .hasMessageStartingWith("--notify")
        .hasMessageNotContaining("hidden")
        .hasNoCause();
  }

  private static JsonNode alerts(String address) {
    try (InputStream in = URI.create("http://" + address + "/api/v2/alerts").toURL().openStream()) {
      return Json.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException notUpYet) {
      return Json.object();
    }
  }

  private List<JsonNode> bodies(String path) {
    return deliveries.stream()
        .filter(each -> each.path.equals(path))
        .map(each -> Json.parse(each.body))
        .toList();
  }

  private String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  private Desk desk(String... urls) {
    return new Desk(
        folder,
        usual ->
            usual.notifying(Stream.of(urls).map(url -> Receiver.parse(url, "")).toList(), SIGNER));
  }
}
