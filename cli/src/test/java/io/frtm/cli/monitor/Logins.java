package io.frtm.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;

/** A certificate, a password and a token's keys, made for one test broker and its clients. */
final class Logins {
  static final String PASSWORD = "correct-horse-battery";

  private final Path folder;
  private final Path keyStore;
  private final RsaJsonWebKey tokenKey = RsaJwkGenerator.generateJwk(2048);

  Logins(Path folder) throws Exception {
    this.folder = folder;
    keyStore = folder.resolve("broker.p12");
    List<String> keytool = new ArrayList<>();
    keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.addAll(
        List.of("-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1".split(" ")));
    keytool.addAll(List.of("-storepass", PASSWORD, "-keystore", keyStore.toString()));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    tokenKey.setKeyId("only");
    Files.writeString(publicKeys(), new JsonWebKeySet(tokenKey).toJson());
  }

  Path publicKeys() {
    return folder.resolve("keys.json");
  }

  String brokerSettings() {
    return """
        ssl.keystore.location=%1$s
        ssl.keystore.password=%2$s
        sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-512,OAUTHBEARER
        %3$s.plain.sasl.jaas.config=%4$s.plain.PlainLoginModule required user_frtm="%2$s";
        %3$s.scram-sha-512.sasl.jaas.config=%4$s.scram.ScramLoginModule required;
        %3$s.oauthbearer.sasl.jaas.config=%4$s.oauthbearer.OAuthBearerLoginModule required unsecuredLoginStringClaim_sub="broker";
        %3$s.oauthbearer.sasl.server.callback.handler.class=%4$s.oauthbearer.OAuthBearerValidatorCallbackHandler
        sasl.oauthbearer.jwks.endpoint.url=%5$s
        sasl.oauthbearer.expected.audience=kafka
        """
        .formatted(
            keyStore,
            PASSWORD,
            "listener.name.sasl_ssl",
            "org.apache.kafka.common.security",
            publicKeys().toUri());
  }

  String tls() {
    return "security.protocol=SSL\nssl.truststore.location=%s\nssl.truststore.password=%s\n"
        .formatted(keyStore, PASSWORD);
  }

  String sasl(String mechanism, String loginLine) {
    return tls()
        + "security.protocol=SASL_SSL\nsasl.mechanism=%s\nsasl.jaas.config=%s\n"
            .formatted(mechanism, loginLine);
  }

  /** {@code module} is such as "plain.PlainLoginModule". */
  static String loginLine(String module, String password) {
    return "org.apache.kafka.common.security.%s required username=\"frtm\" password=\"%s\";"
        .formatted(module, password);
  }

  String oauth(HttpServer tokens) {
    return sasl(
            "OAUTHBEARER",
            "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required;")
        + """
        sasl.login.callback.handler.class=\
        org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler
        sasl.oauthbearer.token.endpoint.url=http://127.0.0.1:%d/token
        sasl.oauthbearer.client.credentials.client.id=frtm
        sasl.oauthbearer.client.credentials.client.secret=%s
        """
            .formatted(tokens.getAddress().getPort(), PASSWORD);
  }

  /** An OAuth token endpoint whose tokens the broker accepts. */
  HttpServer serveTokens() throws Exception {
    JwtClaims claims = new JwtClaims();
    claims.setSubject("frtm");
    claims.setAudience("kafka");
    claims.setIssuedAtToNow();
    claims.setExpirationTimeMinutesInTheFuture(60);
    JsonWebSignature token = new JsonWebSignature();
    token.setPayload(claims.toJson());
    token.setKey(tokenKey.getPrivateKey());
    token.setKeyIdHeaderValue(tokenKey.getKeyId());
    token.setAlgorithmHeaderValue("RS256");
    byte[] answer =
        ("{\"access_token\":\"" + token.getCompactSerialization() + "\"}")
            .getBytes(StandardCharsets.UTF_8);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/token",
        exchange -> {
          exchange.sendResponseHeaders(200, answer.length);
          exchange.getResponseBody().write(answer);
          exchange.close();
        });
    server.start();
    return server;
  }
}
