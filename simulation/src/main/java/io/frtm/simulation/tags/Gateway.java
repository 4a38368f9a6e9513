package io.frtm.simulation.tags;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.input.plant.TagFeed;
import io.frtm.input.plant.TagValue;
import io.frtm.input.plant.sparkplug.SparkplugWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Puts scans into the messages of one format. Names and texts are the simulator's plain ones. */
final class Gateway {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private final TagFeed.FeedFormat format;
  private final Map<String, Integer> sequences = new HashMap<>();

  Gateway(TagFeed.FeedFormat format) {
    this.format = format;
  }

  /** Gives the key and the value of each message. The keys of one scan differ. */
  void encode(Scan scan, BiConsumer<String, byte[]> messages) {
    BiConsumer<String, Object> texts =
        (key, text) -> messages.accept(key, text.toString().getBytes(StandardCharsets.UTF_8));
    switch (format) {
      case INFLUX -> texts.accept(scan.unit(), influx(scan));
      case TELEGRAF_JSON -> texts.accept(scan.unit(), telegraf(scan));
      case KEPWARE -> texts.accept(scan.unit(), kepware(scan));
      case SPARKPLUG -> sparkplug(scan, messages);
      case UMH ->
          scan.values()
              .forEach(
                  (name, value) ->
                      texts.accept(
                          "umh.v1.simulated." + scan.unit() + "._raw." + name,
                          put(
                              JSON.objectNode().put("timestamp_ms", scan.millis()),
                              "value",
                              value)));
      case JSON -> texts.accept(scan.unit(), json(scan));
      case PLAIN -> throw new IllegalArgumentException("plain values have no time");
    }
  }

  private static String influx(Scan scan) {
    return scan.values().entrySet().stream()
        .map(
            field ->
                field.getKey()
                    + "="
                    + (field.getValue().text() == null
                        ? Double.toString(field.getValue().number())
                        : '"' + field.getValue().text() + '"'))
        .collect(
            Collectors.joining(
                ",", "reactor,unit=" + scan.unit() + " ", " " + scan.millis() + "000000\n"));
  }

  private static ObjectNode telegraf(Scan scan) {
    ObjectNode metric = JSON.objectNode();
    ObjectNode fields = metric.putObject("fields");
    scan.values().forEach((name, value) -> put(fields, name, value));
    metric.put("name", "reactor").putObject("tags").put("unit", scan.unit());
    return metric.put("timestamp", scan.millis() / 1000);
  }

  private static ObjectNode kepware(Scan scan) {
    ObjectNode message = JSON.objectNode().put("timestamp", scan.millis());
    ArrayNode values = message.putArray("values");
    scan.values()
        .forEach(
            (name, value) ->
                put(values.addObject().put("id", scan.tag(name)), "v", value)
                    .put("q", value.good())
                    .put("t", scan.millis()));
    return message;
  }

  private static ObjectNode json(Scan scan) {
    ObjectNode message =
        JSON.objectNode().put("time", Instant.ofEpochMilli(scan.millis()).toString());
    scan.values().forEach((name, value) -> put(message, scan.tag(name), value));
    return message;
  }

  /** Each unit is a node, whose metrics go by name. */
  private void sparkplug(Scan scan, BiConsumer<String, byte[]> messages) {
    int sequence = sequences.merge(scan.unit(), 0, (last, first) -> last + 1);
    messages.accept(
        "spBv1.0/simulated/" + (sequence == 0 ? "NBIRTH/" : "NDATA/") + scan.unit(),
        SparkplugWriter.readings(scan.millis(), sequence, scan.values()));
  }

  private static ObjectNode put(ObjectNode node, String field, TagValue value) {
    return value.text() == null ? node.put(field, value.number()) : node.put(field, value.text());
  }
}
