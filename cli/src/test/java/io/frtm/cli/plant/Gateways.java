package io.frtm.cli.plant;

import io.frtm.cli.plant.Cellar.Tagged;
import io.frtm.job.kafka.KafkaConnection;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.Metric.MetricBuilder;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.SparkplugBPayload.SparkplugBPayloadBuilder;

/** A message for each reading, which is the hardest form to put together again. */
final class Gateways {
  static final List<String> FORMATS =
      List.of("influx", "telegraf-json", "kepware", "umh", "sparkplug", "json");

  private static final List<String> TAGS = List.of("BatchID", "Phase", "TT101.PV", "Z", "Unused");

  private static final long BACKLOG_STEP_MILLIS = 3_000;

  /** {@code key} is also the MQTT topic. */
  record Sent(String format, String key, byte[] value) {}

  private final Map<String, Long> sequences = new HashMap<>();
  private final Random random = new Random(1);
  private boolean hasSent;

  List<Sent> encode(List<Tagged> readings) throws Exception {
    List<Sent> messages = new ArrayList<>();
    for (Tagged reading : readings) {
      if (reading.format().equals("sparkplug")) {
        sparkplug(reading, messages);
      } else {
        String key = "umh.v1.brewco." + reading.unit() + "._raw." + reading.tag();
        messages.add(
            new Sent(reading.format(), key, text(reading).getBytes(StandardCharsets.UTF_8)));
      }
    }
    return messages;
  }

  /**
   * Each message goes to a partition at random, and one in ten goes twice. The first call leaves a
   * backlog of hours, in which a job must not let one partition run ahead of another.
   */
  void send(String broker, String topicPrefix, List<Tagged> readings) throws Exception {
    new KafkaConnection(broker, null)
        .ensureTopics(
            FORMATS.stream().map(format -> topicPrefix + "." + format).toList(), note -> {});
    try (KafkaProducer<String, byte[]> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker),
            new StringSerializer(),
            new ByteArraySerializer())) {
      List<Sent> messages = encode(readings);
      long stamp = System.currentTimeMillis() - BACKLOG_STEP_MILLIS * messages.size();
      for (Sent message : messages) {
        stamp += BACKLOG_STEP_MILLIS;
        for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
          String topic = topicPrefix + "." + message.format();
          producer.send(
              new ProducerRecord<>(
                  topic,
                  random.nextInt(2),
                  hasSent ? null : stamp,
                  message.key(),
                  message.value()));
        }
      }
    }
    hasSent = true;
  }

  private static String text(Tagged reading) {
    boolean good = reading.value() != null;
    Object value =
        reading.value() instanceof String text ? '"' + text + '"' : good ? reading.value() : 0;
    String quality = good ? "OK (0x0)" : "StatusBadNoCommunication (0x80310000)";
    String template =
        switch (reading.format()) {
          case "influx" -> "cellar,host=gw,unit=%1$s %2$s=%3$s,Quality=\"%5$s\" %4$d000000\n";
          case "telegraf-json" ->
              """
              {"fields":{"Quality":"%5$s","node":%3$s},"name":"opcua",\
              "tags":{"id":"ns=2;s=%1$s.%2$s"},"timestamp":%4$d}""";
          case "kepware" ->
              "{\"timestamp\":1,\"values\":[{\"id\":\"%1$s.%2$s\",\"v\":%3$s,\"q\":%6$s,\"t\":%4$d}]}";
          case "umh" -> "{\"timestamp_ms\":%4$d,\"value\":" + (good ? "%3$s}" : "null}");
          default -> "{\"time\":\"%7$s\",\"tag\":\"%1$s.%2$s\",\"value\":%3$s,\"quality\":%6$s}";
        };
    return template.formatted(
        reading.unit(),
        reading.tag(),
        value,
        reading.millis(),
        quality,
        good,
        Instant.ofEpochMilli(reading.millis()));
  }

  /** Each unit is a device on a node of its own. Its data has aliases, and no names or types. */
  private void sparkplug(Tagged reading, List<Sent> messages) throws Exception {
    String unit = reading.unit();
    if (!sequences.containsKey(unit)) {
      long before = reading.millis() - 1;
      List<MetricBuilder> declared = new ArrayList<>();
      for (String tag : TAGS) {
        declared.add(new MetricBuilder(tag, typeOf(tag), null).alias((long) TAGS.indexOf(tag)));
      }
      MetricBuilder session = new MetricBuilder("bdSeq", MetricDataType.Int64, 0L);
      messages.add(sparkplug("NBIRTH/gw-" + unit, unit, before, List.of(session)));
      messages.add(sparkplug("DBIRTH/gw-" + unit + "/" + unit, unit, before, declared));
    }
    MetricBuilder metric =
        new MetricBuilder(
            (long) TAGS.indexOf(reading.tag()), typeOf(reading.tag()), reading.value());
    messages.add(
        sparkplug("DDATA/gw-" + unit + "/" + unit, unit, reading.millis(), List.of(metric)));
  }

  private Sent sparkplug(String topic, String unit, long millis, List<MetricBuilder> metrics)
      throws Exception {
    long sequence = sequences.merge(unit, 0L, (last, first) -> (last + 1) % 256);
    SparkplugBPayloadBuilder payload =
        new SparkplugBPayloadBuilder(sequence).setTimestamp(new Date(millis));
    for (MetricBuilder metric : metrics) {
      payload.addMetric(metric.timestamp(new Date(millis)).createMetric());
    }
    byte[] bytes =
        new SparkplugBPayloadEncoder().getBytes(payload.createPayload(), topic.startsWith("DDATA"));
    return new Sent("sparkplug", "spBv1.0/cellar/" + topic, bytes);
  }

  private static MetricDataType typeOf(String tag) {
    return TAGS.indexOf(tag) < 2 ? MetricDataType.String : MetricDataType.Double;
  }
}
