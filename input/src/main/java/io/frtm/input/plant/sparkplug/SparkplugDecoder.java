package io.frtm.input.plant.sparkplug;

import io.frtm.core.data.SampleTime;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.Reasons;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.TagIndex;
import io.frtm.input.plant.TagInterpreter;
import io.frtm.input.plant.TagUse;
import io.frtm.input.plant.TagValue;
import io.frtm.input.plant.UnitReading;
import io.frtm.input.plant.gateway.GatewayTimes;
import io.frtm.input.plant.gateway.KnownNames;
import io.frtm.input.plant.gateway.TagListener;
import io.frtm.input.plant.sparkplug.EdgeNode.Device;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an edge node's messages in the order in which it sent them. It is not thread-safe. */
public final class SparkplugDecoder {
  private static final String UNKNOWN_ALIAS = "unknown_alias";

  /** A birth's value that is this much older than its newest is a stored one, and no sample. */
  private static final long STORED_MILLIS = 60_000;

  private final TagIndex tags;
  private final TagInterpreter interpreter;
  private final KnownNames known = new KnownNames();

  private record Found(List<TagUse> uses, long millis, TagValue value, boolean historical) {}

  public SparkplugDecoder(PlantFile plant, ReadOptions options) {
    tags = plant.tags();
    interpreter = new TagInterpreter(plant, options);
  }

  public void decode(EdgeNode node, EdgeMessage message, TagListener listener) {
    SparkplugPayload payload = Objects.requireNonNull(SparkplugPayload.parse(message.payload()));
    SparkplugTopic topic = message.topic();
    switch (topic.type()) {
      case NDEATH -> {
        // A will may be that of an earlier connection, and its time is that of connecting.
        Long session = session(payload);
        if (session == null || node.session == null || session.equals(node.session)) {
          node.devices.keySet().forEach(device -> die(node, device, 0, message, listener));
        }
      }
      case DDEATH -> die(node, topic.device(), payload.millis(), message, listener);
      default -> {
        if (topic.type() == SparkplugTopic.Type.NBIRTH) {
          node.session = session(payload);
          node.devices.values().forEach(device -> forget(node, device));
        }
        new MetricWalk(node, message, listener).read(payload);
      }
    }
  }

  private static @Nullable Long session(SparkplugPayload payload) {
    for (SparkplugMetric metric : payload.metrics) {
      if ("bdSeq".equals(metric.name)) {
        return metric.bits;
      }
    }
    return null;
  }

  private static void forget(EdgeNode node, Device device) {
    node.metrics -= device.size();
    device.names.clear();
    device.types.clear();
  }

  /** The variables become gaps from just after the node's last reading. The batch goes on. */
  private void die(
      EdgeNode node, String name, long millis, EdgeMessage message, TagListener listener) {
    Device device = node.devices.get(name);
    if (device == null || device.size() == 0) {
      return;
    }
    device.diedMillis = Math.max(millis, node.newestMillis);
    SampleTime time = after(device.diedMillis, millis > node.newestMillis ? 0 : 1);
    for (String metric : device.types.keySet()) {
      for (TagUse use : find(message.topic(), name, metric)) {
        if (use.purpose() == TagUse.Purpose.VARIABLE) {
          listener.reading(new UnitReading(use, time, Double.NaN, "", false, message.origin()));
        }
      }
    }
    forget(node, device);
  }

  private static SampleTime after(long millis, int nanos) {
    return new SampleTime(SampleTime.Kind.TIMESTAMP, GatewayTimes.ofMillis(millis).bits() + nanos);
  }

  /** A metric goes by its name, which its device, its node and its group may lead. */
  private List<TagUse> find(SparkplugTopic topic, String device, String metric) {
    String own = device.isEmpty() ? metric : device + "/" + metric;
    String whole = topic.edge() + "/" + own;
    return known.get(
        whole, () -> tags.findFirst(List.of(whole, topic.node() + "/" + own, own, metric)));
  }

  /** One birth or data message. */
  private final class MetricWalk {
    private final EdgeNode node;
    private final EdgeMessage message;
    private final SparkplugTopic topic;
    private final TagListener listener;
    private final Device device;
    private final List<Found> found = new ArrayList<>();
    private int unknown;
    private boolean crowded;

    MetricWalk(EdgeNode node, EdgeMessage message, TagListener listener) {
      this.node = node;
      this.message = message;
      this.listener = listener;
      topic = message.topic();
      device = node.devices.getOrDefault(topic.device(), new Device());
      if (topic.isBirth()) {
        forget(node, device);
      }
      Map<String, Device> devices = node.devices;
      if (!devices.containsKey(topic.device())) {
        if (devices.size() >= EdgeNode.MAX_DEVICES) {
          devices.values().removeIf(other -> other.size() == 0);
        }
        crowded = devices.size() >= EdgeNode.MAX_DEVICES;
        if (!crowded) {
          devices.put(topic.device(), device);
        }
      }
    }

    void read(SparkplugPayload payload) {
      payload.metrics.forEach(metric -> visit("", metric, message.sentMillis(), false));
      long newest =
          found.stream()
              .filter(one -> one.uses().stream().anyMatch(TagUse::measures))
              .mapToLong(Found::millis)
              .max()
              .orElse(0);
      found.forEach(one -> give(one, newest));
      if (unknown > 0) {
        listener.reject(
            message.reject(
                UNKNOWN_ALIAS,
                "no birth has named %d of the aliases on %s; ask the node for a rebirth"
                    .formatted(unknown, topic)));
      }
      if (crowded) {
        listener.reject(
            message.reject(
                Reasons.TOO_LARGE,
                "the node passes the limit of 100,000 metrics or 10,000 devices"));
      }
    }

    private void visit(String prefix, SparkplugMetric metric, long outerMillis, boolean outerGap) {
      String name = metric.name == null ? device.names.get(metric.alias) : prefix + metric.name;
      if (name == null) {
        unknown++;
        return;
      }
      // A message that states a name and a type declares them, as a birth does.
      if (topic.isBirth() || (metric.name != null && metric.type != SparkplugMetric.UNKNOWN_TYPE)) {
        declare(name, metric);
      }
      long millis = metric.millis == null || metric.millis == 0 ? outerMillis : metric.millis;
      for (SparkplugMetric member : metric.members) {
        member.historical |= metric.historical;
        visit(name + "/", member, millis, outerGap || metric.gap);
      }
      if (metric.members.isEmpty()) {
        List<TagUse> uses = find(topic, topic.device(), name);
        if (uses.isEmpty()) {
          listener.unnamed(topic.device().isEmpty() ? name : topic.device() + "/" + name);
        } else {
          int type = device.types.getOrDefault(name, SparkplugMetric.UNKNOWN_TYPE);
          TagValue value = outerGap ? TagValue.BAD : metric.value(type);
          found.add(new Found(uses, millis, value, metric.historical));
        }
      }
    }

    private void declare(String name, SparkplugMetric metric) {
      crowded |= node.metrics >= EdgeNode.MAX_METRICS;
      if (!crowded) {
        node.metrics -= device.size();
        device.types.put(name, metric.type);
        if (metric.alias != null) {
          device.names.put(metric.alias, name);
        }
        node.metrics += device.size();
      }
    }

    private void give(Found one, long newestInMessage) {
      boolean current = topic.isBirth() && !one.historical();
      // After a death, a birth that repeats an old value with its old time must still end the gap.
      boolean revived = current && one.millis() <= device.diedMillis;
      boolean stored = current && one.millis() < newestInMessage - STORED_MILLIS;
      SampleTime time = GatewayTimes.ofMillis(one.millis());
      node.newestMillis = Math.max(node.newestMillis, one.millis());
      for (TagUse use : one.uses()) {
        interpreter.interpret(
            use,
            time,
            one.value(),
            message.origin(),
            reading -> {
              listener.reading(stored ? reading.carriedTo(time) : reading);
              if (revived && use.purpose() == TagUse.Purpose.VARIABLE) {
                listener.reading(reading.carriedTo(after(device.diedMillis, 2)));
              }
            },
            listener::reject);
      }
    }
  }
}
