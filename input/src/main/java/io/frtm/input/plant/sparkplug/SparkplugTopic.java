package io.frtm.input.plant.sparkplug;

import io.frtm.input.options.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An MQTT topic of the form {@code spBv1.0/group/type/node[/device]}.
 *
 * @param device empty for the node's own messages
 */
public record SparkplugTopic(String group, Type type, String node, String device) {
  public static final String NAMESPACE = "spBv1.0/";

  /** The messages that carry readings, in the order in which those of one moment are sent. */
  public enum Type {
    NBIRTH,
    DBIRTH,
    NDATA,
    DDATA,
    DDEATH,
    NDEATH
  }

  /** Null for a command, a host's state, and any topic that is not Sparkplug's. */
  public static @Nullable SparkplugTopic parse(String topic) {
    if (!topic.startsWith(NAMESPACE) || topic.length() > 4 * Limits.NAME_LENGTH) {
      return null;
    }
    String[] parts = topic.split("/", 5);
    if (parts.length < 4) {
      return null;
    }
    return Arrays.stream(Type.values())
        .filter(type -> type.name().equals(parts[2]))
        .findAny()
        .map(type -> new SparkplugTopic(parts[1], type, parts[3], parts.length > 4 ? parts[4] : ""))
        .orElse(null);
  }

  /** For a key of just {@code group/node[/device]}, whose messages can only be taken as data. */
  static @Nullable SparkplugTopic ofSender(String key) {
    String[] parts = key.split("/", 2);
    return parts.length < 2
        ? null
        : parse(NAMESPACE + parts[0] + "/" + Type.DDATA + "/" + parts[1]);
  }

  /** The group and node, whose messages share aliases and one order. */
  public String edge() {
    return group + "/" + node;
  }

  /** Where the node takes commands. */
  public String commandTopic() {
    return NAMESPACE + group + "/NCMD/" + node;
  }

  public boolean isBirth() {
    return type == Type.NBIRTH || type == Type.DBIRTH;
  }

  @Override
  public String toString() {
    return NAMESPACE + group + "/" + type + "/" + node + (device.isEmpty() ? "" : "/" + device);
  }
}
