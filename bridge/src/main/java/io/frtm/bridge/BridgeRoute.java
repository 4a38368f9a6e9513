package io.frtm.bridge;

import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.plant.PlantFile;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a bridge takes from MQTT, and where it puts it.
 *
 * @param clientId names the session in which the broker keeps messages while the bridge is away
 * @param requestRebirths whether to ask Sparkplug nodes for births that were missed
 */
public record BridgeRoute(
    List<String> filters, String kafkaTopic, String clientId, boolean requestRebirths) {
  /** MQTT 3.1.1 obliges a broker to take only ids of up to 23 letters and digits. */
  private static final int ID_DIGITS = 16;

  /** Checks the options, and fills in those that are null. */
  public static BridgeRoute of(
      PlantFile plant,
      List<String> filters,
      @Nullable String topic,
      @Nullable String clientId,
      boolean requestRebirths) {
    for (String filter : filters) {
      try {
        var unused = MqttTopicFilter.of(filter);
      } catch (IllegalArgumentException failure) {
        throw new InputException(
            "--subscribe: " + Texts.quote(filter) + " is not an MQTT filter, such as 'plant/#'",
            failure);
      }
    }
    List<String> topics = plant.feeds().stream().flatMap(feed -> feed.topics().stream()).toList();
    if (topic == null ? plant.feeds().size() > 1 : !topics.contains(topic)) {
      throw new InputException(
          "choose the Kafka topic with --topic; " + plant.name() + " has " + Texts.list(topics));
    }
    if (clientId != null && !clientId.matches("\\P{C}{1,256}")) {
      throw new InputException("--client-id must have from 1 to 256 printable characters");
    }
    String chosen = topic == null ? topics.get(0) : topic;
    String id = clientId == null ? idOf(filters, chosen) : clientId;
    return new BridgeRoute(List.copyOf(filters), chosen, id, requestRebirths);
  }

  /** The same for the same route, so that a restart finds its session. */
  private static String idOf(List<String> filters, String topic) {
    String route = topic + filters.stream().sorted().toList();
    UUID hash = UUID.nameUUIDFromBytes(route.getBytes(StandardCharsets.UTF_8));
    return "frtm" + hash.toString().replace("-", "").substring(0, ID_DIGITS);
  }
}
