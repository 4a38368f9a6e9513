package io.frtm.input.plant.gateway;

import io.frtm.core.data.Origin;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A gateway's message, as Kafka has it.
 *
 * @param key the Kafka key, which is the MQTT topic if the message came by MQTT; empty if none
 * @param stampMillis Kafka's timestamp, which is the time of readings that state none
 */
public record TagMessage(
    String key,
    byte @Nullable [] value,
    long stampMillis,
    Map<String, String> headers,
    Origin origin) {
  /** The Kafka header by which the bridge marks a retained message. */
  public static final String RETAINED_HEADER = "mqtt.retained";

  /** Whether an MQTT broker had kept it, so that its age is unknown. */
  boolean retained() {
    return headers.containsKey(RETAINED_HEADER);
  }
}
