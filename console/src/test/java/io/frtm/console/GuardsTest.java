package io.frtm.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.console.web.Access;
import io.frtm.console.web.SignIn;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardsTest {
  /** Of "U*U": made by the C library's crypt. */
  private static final String HASH = "$2y$05$CCCCCCCCCCCCCCCCCCCCC.E5YPO9kmyuRGyh0XouQYb4YMJKvyOeW";

  private static final String ACK = "/api/alarms/a/ack";

  @TempDir Path folder;

  @Test
  void onlyTheConsolesOwnPagesAndProgramsMayChangeAnything() {
    try (Desk desk = desk(SignIn.NONE)) {
      assertThat(desk.post(ACK, "", "Sec-Fetch-Site", "cross-site")).isEqualTo(403);
      assertThat(desk.post(ACK, "", "Sec-Fetch-Site", "same-site")).isEqualTo(403);
      assertThat(desk.post(ACK, "", "Origin", "http://other.example")).isEqualTo(403);
      assertThat(desk.post(ACK, "", "Origin", "http://127.0.0.1:1")).isEqualTo(403);
      assertThat(desk.post(ACK, "", "Origin", "null")).isEqualTo(403);
      assertThat(desk.column("/api/alarms", "acknowledged")).containsExactly("false");

      assertThat(desk.post(ACK, "", "Origin", "http://127.0.0.1:" + desk.console.port()))
          .isEqualTo(200);
      assertThat(desk.post(ACK, "", "Origin", "https://frtm.example")).isEqualTo(200);
      assertThat(desk.post(ACK, "", "Sec-Fetch-Site", "same-origin")).isEqualTo(200);
      assertThat(
              desk.send("GET", "/", "")
                  .headers()
                  .firstValue("Content-Security-Policy")
                  .orElseThrow())
          .contains("default-src 'self'", "frame-ancestors 'none'");
    }
  }

  @Test
  void answersOnlyToItsOwnNames() throws IOException {
    try (Desk desk = desk(SignIn.NONE)) {
      for (String own :
          List.of("localhost:8650", "127.0.0.1", "[::1]:80", "FRTM.example", "screen")) {
        assertThat(statusLine(desk, own)).as(own).contains("200");
      }
      for (String other :
          List.of("other.example", "localhost.other.example", "127.0.0.1.other.example:80")) {
        assertThat(statusLine(desk, other)).as(other).contains("403");
      }
    }
  }

  @Test
  void signsPeopleInByPasswordAndRecordsWhoTheyAre() {
    try (Desk desk = desk(SignIn.byPassword(List.of("shift1:" + HASH), "users"))) {
      assertThat(desk.send("GET", "/healthz", "").statusCode()).isEqualTo(200);
      assertThat(desk.send("GET", "/", "").headers().firstValue("WWW-Authenticate")).isPresent();
      assertThat(
              desk.send("POST", ACK, "{'by': 'someone else'}", "Authorization", basic("shift1:U*U"))
                  .body())
          .contains("\"acknowledged_by\":\"shift1\"");
      for (String wrong :
          List.of(
              basic("shift1:wrong"),
              basic("shift2:U*U"),
              basic("shift1:"),
              basic("shift1:" + "x".repeat(99)),
              "Basic !")) {
        assertThat(desk.post(ACK, "", "Authorization", wrong)).isEqualTo(401);
      }
      assertThat(desk.send("GET", "/export/labels.csv", "").statusCode()).isEqualTo(401);
    }
    assertThatThrownBy(() -> SignIn.byPassword(List.of("shift1:secret"), "users"))
        .hasMessageContaining("htpasswd -B")
        .hasMessageNotContaining("secret");
  }

  @Test
  void believesAProxysHeaderOnlyFromTheProxy() throws IOException {
    try (Desk desk = desk(SignIn.byProxy("X-User", Set.of(InetAddress.getLoopbackAddress())))) {
      assertThat(desk.post(ACK, "")).isEqualTo(401);
      assertThat(desk.send("POST", ACK, "", "X-User", "shift1").body())
          .contains("\"acknowledged_by\":\"shift1\"");
    }
    try (Desk desk = desk(SignIn.byProxy("X-User", Set.of(InetAddress.getByName("127.0.0.2"))))) {
      assertThat(desk.post(ACK, "", "X-User", "shift1")).isEqualTo(403);
    }
  }

  @Test
  void demandsSignInBeforeItListensToTheNetwork() throws IOException {
    InetAddress all = InetAddress.getByName("0.0.0.0");

    assertThatThrownBy(() -> new Access(all, 0, null, Set.of(), SignIn.NONE))
        .hasMessageContaining("--password-file");
  }

  private Desk desk(SignIn signIn) {
    Access access =
        new Access(
            InetAddress.getLoopbackAddress(),
            0,
            URI.create("https://frtm.example"),
            Set.of("screen"),
            signIn);
    Desk desk =
        new Desk(
            folder,
            usual ->
                new ConsoleSettings(
                    folder,
                    access,
                    List.of(),
                    usual.signer(),
                    usual.keep(),
                    usual.staleAfter(),
                    usual.log()));
    desk.take(Desk.raised("a", "B1", 1));
    return desk;
  }

  private static String basic(String login) {
    return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
  }

  /** Java's own client does not let a caller set this header. */
  private static String statusLine(Desk desk, String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), desk.console.port())) {
      socket
          .getOutputStream()
          .write(
              ("GET /api/alarms HTTP/1.1\r\nHost: " + host + "\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8);
    }
  }
}
