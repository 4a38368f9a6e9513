package io.frtm.bridge;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientSslConfigBuilder;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The login and certificates for an MQTT broker, from a file of {@code name=value} lines. A value
 * is taken as it stands, backslashes too. No message quotes the file.
 */
public final class MqttSecrets {
  public static final MqttSecrets NONE = new MqttSecrets(Path.of(""), Map.of());

  private static final String USERNAME = "username";
  private static final String PASSWORD = "password";
  private static final String CA = "ca_file";
  private static final String KEYSTORE = "keystore";
  private static final String KEYSTORE_PASSWORD = "keystore_password";
  private static final List<String> NAMES =
      List.of(USERNAME, PASSWORD, CA, KEYSTORE, KEYSTORE_PASSWORD);
  private static final int MAX_BYTES = 1 << 15;

  private final Path file;
  private final Map<String, String> values;

  private MqttSecrets(Path file, Map<String, String> values) {
    this.file = file;
    this.values = values;
  }

  public static MqttSecrets read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException failure) {
      throw InputFiles.unreadable(file.toString(), failure);
    }
    if (bytes.length > MAX_BYTES) {
      throw new InputException(file + ": longer than 32 KiB, so not a file of name=value lines");
    }
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    List<String> lines =
        new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).lines().toList();
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = Texts.trim(lines.get(i));
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] parts = line.split("\\s*[=:]\\s*", 2);
      if (parts.length < 2 || !NAMES.contains(parts[0]) || values.put(parts[0], parts[1]) != null) {
        throw new InputException(
            "%s, line %d: expected name=value, once each for any of %s"
                .formatted(file, i + 1, String.join(", ", NAMES)));
      }
    }
    if (values.containsKey(PASSWORD) && !values.containsKey(USERNAME)) {
      throw new InputException(file + ": a password needs a username");
    }
    return new MqttSecrets(file, values);
  }

  boolean hasCertificates() {
    return values.containsKey(CA) || values.containsKey(KEYSTORE);
  }

  @Nullable Mqtt3SimpleAuth login() {
    String user = values.get(USERNAME);
    String password = values.get(PASSWORD);
    if (user == null) {
      return null;
    }
    var login = Mqtt3SimpleAuth.builder().username(user);
    return (password == null ? login : login.password(password.getBytes(StandardCharsets.UTF_8)))
        .build();
  }

  /** The broker's certificate and host name are always checked. */
  MqttClientSslConfig tls() {
    MqttClientSslConfigBuilder tls = MqttClientSslConfig.builder();
    String authority = values.get(CA);
    String identity = values.get(KEYSTORE);
    tls = authority == null ? tls : tls.trustManagerFactory(trust(authority));
    return (identity == null ? tls : tls.keyManagerFactory(keys(identity))).build();
  }

  private TrustManagerFactory trust(String name) {
    try (InputStream in = Files.newInputStream(file.resolveSibling(name))) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate one : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("ca" + store.size(), one);
      }
      if (store.size() == 0) {
        throw new InputException(file + ": ca_file holds no certificate");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      return trust;
    } catch (IOException failure) {
      throw InputFiles.unreadable(file + ": ca_file " + Texts.quote(name), failure);
    } catch (GeneralSecurityException | InvalidPathException failure) {
      throw new InputException(file + ": ca_file must hold certificates, as PEM or DER", failure);
    }
  }

  private KeyManagerFactory keys(String name) {
    char[] password = values.getOrDefault(KEYSTORE_PASSWORD, "").toCharArray();
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(KeyStore.getInstance(file.resolveSibling(name).toFile(), password), password);
      return keys;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException failure) {
      throw new InputException(
          "%s: cannot open the keystore %s; it must be a PKCS #12 file, and keystore_password must fit"
              .formatted(file, Texts.quote(name)),
          failure);
    }
  }
}
