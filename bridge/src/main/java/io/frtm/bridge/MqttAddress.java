package io.frtm.bridge;

import io.frtm.core.data.InputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where an MQTT broker listens. */
public record MqttAddress(String host, int port, boolean tls) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:(tcp|mqtt|ssl|tls|mqtts)://)?([\\w.-]+|\\[[0-9a-f:.]+\\])(?::(\\d{1,5}))?/?");
  private static final int PLAIN_PORT = 1883;
  private static final int TLS_PORT = 8883;

  /** The error does not repeat the text, which may hold a password. */
  public static MqttAddress parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--mqtt: expected tcp://HOST:PORT or ssl://HOST:PORT; a user and password go in"
              + " --mqtt-properties");
    }
    String scheme = parts.group(1) == null ? "tcp" : parts.group(1).toLowerCase(Locale.ROOT);
    boolean tls = !scheme.equals("tcp") && !scheme.equals("mqtt");
    int usual = tls ? TLS_PORT : PLAIN_PORT;
    int port = parts.group(3) == null ? usual : Integer.parseInt(parts.group(3));
    if (port < 1 || port > 65_535) {
      throw new InputException("--mqtt: the port must be from 1 to 65535");
    }
    return new MqttAddress(parts.group(2), port, tls);
  }

  @Override
  public String toString() {
    return (tls ? "ssl://" : "tcp://") + host + ":" + port;
  }
}
