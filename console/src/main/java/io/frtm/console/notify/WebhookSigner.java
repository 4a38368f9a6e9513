package io.frtm.console.notify;

import io.frtm.core.data.InputException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs a webhook's body as Standard Webhooks 1.0.0 says, once with each secret. */
public final class WebhookSigner {
  public static final WebhookSigner NONE = new WebhookSigner(List.of());

  private static final String ALGORITHM = "HmacSHA256";
  private static final int FEWEST_BYTES = 24;

  private final List<byte[]> keys;

  private WebhookSigner(List<byte[]> keys) {
    this.keys = keys;
  }

  /** Each secret is base64, with or without {@code whsec_} before it. */
  public static WebhookSigner of(List<String> secrets, String where) {
    List<byte[]> keys = secrets.stream().map(WebhookSigner::decode).toList();
    if (keys.isEmpty() || keys.stream().anyMatch(key -> key.length < FEWEST_BYTES)) {
      throw new InputException(
          where + " must hold, on each line, whsec_ and the base64 of at least 24 random bytes");
    }
    return new WebhookSigner(keys);
  }

  Map<String, String> headers(String eventId, long seconds, String body) {
    String id = eventId.replaceAll("[^\\w-]", "_");
    Map<String, String> headers = new HashMap<>();
    headers.put("webhook-id", id);
    headers.put("webhook-timestamp", Long.toString(seconds));
    if (!keys.isEmpty()) {
      byte[] content = (id + "." + seconds + "." + body).getBytes(StandardCharsets.UTF_8);
      headers.put(
          "webhook-signature",
          keys.stream().map(key -> "v1," + sign(key, content)).collect(Collectors.joining(" ")));
    }
    return headers;
  }

  private static byte[] decode(String secret) {
    try {
      return Base64.getDecoder().decode(secret.replaceFirst("^whsec_", ""));
    } catch (IllegalArgumentException notBase64) {
      return new byte[0];
    }
  }

  private static String sign(byte[] key, byte[] content) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      return Base64.getEncoder().encodeToString(mac.doFinal(content));
    } catch (GeneralSecurityException inEveryJdk) {
      throw new IllegalStateException(inEveryJdk);
    }
  }
}
