package io.frtm.input.plant.sparkplug;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.Reasons;
import io.frtm.input.plant.gateway.TagListener;
import io.frtm.input.plant.gateway.TagMessage;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message of an edge node, whose payload is known to be readable.
 *
 * @param stampMillis Kafka's timestamp
 * @param sentMillis the payload's timestamp, or Kafka's where that is of no use
 */
public record EdgeMessage(
    SparkplugTopic topic, byte[] payload, long stampMillis, long sentMillis, Origin origin) {
  /** The likeliest order of a node's messages that lie in different partitions. */
  public static final Comparator<EdgeMessage> AS_SENT =
      Comparator.comparingLong(EdgeMessage::stampMillis)
          .thenComparingLong(EdgeMessage::sentMillis)
          .thenComparing(message -> message.topic().type());

  private static final int SHOWN_BYTES = 768;

  /** Null if the message has no readings, in which case the listener is told why. */
  public static @Nullable EdgeMessage of(TagMessage message, TagListener listener) {
    String key =
        Stream.concat(Stream.of(message.key()), message.headers().values().stream())
            .filter(text -> text.startsWith(SparkplugTopic.NAMESPACE))
            .findFirst()
            .orElse(message.key());
    byte[] value = message.value();
    SparkplugTopic topic = SparkplugTopic.parse(key);
    if (topic == null && (key.startsWith(SparkplugTopic.NAMESPACE) || key.startsWith("STATE/"))) {
      listener.unnamed(key);
      return null;
    }
    topic = topic == null ? SparkplugTopic.ofSender(key) : topic;
    Problem problem;
    if (value == null) {
      problem = new Problem(Reasons.NULL_MESSAGE, "the message has no value");
    } else if (value.length > Limits.RECORD_BYTES) {
      problem = Problem.TOO_LONG;
    } else if (topic == null) {
      problem =
          new Problem(
              Reasons.UNDECODABLE,
              "the key must be the MQTT topic, spBv1.0/GROUP/TYPE/NODE, not " + Texts.quote(key));
    } else {
      SparkplugPayload payload = SparkplugPayload.parse(value);
      if (payload != null) {
        // A will is written when the node connects.
        boolean timed = payload.millis() > 0 && topic.type() != SparkplugTopic.Type.NDEATH;
        long sent = timed ? payload.millis() : message.stampMillis();
        return new EdgeMessage(topic, value, message.stampMillis(), sent, message.origin());
      }
      problem = new Problem(Reasons.UNDECODABLE, "the message is not a Sparkplug B payload");
    }
    listener.reject(problem.reject(null, message.origin(), value == null ? null : shown(value)));
    return null;
  }

  Rejection reject(String reason, String detail) {
    return new Rejection(reason, detail, null, origin, shown(payload));
  }

  private static String shown(byte[] bytes) {
    return Base64.getEncoder()
        .encodeToString(Arrays.copyOf(bytes, Math.min(bytes.length, SHOWN_BYTES)));
  }
}
