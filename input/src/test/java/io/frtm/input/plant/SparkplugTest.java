package io.frtm.input.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Origin;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.Plants.Heard;
import io.frtm.input.plant.gateway.TagMessage;
import io.frtm.input.plant.sparkplug.EdgeMessage;
import io.frtm.input.plant.sparkplug.EdgeNode;
import io.frtm.input.plant.sparkplug.SparkplugDecoder;
import io.frtm.input.plant.sparkplug.SparkplugWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.eclipse.tahu.message.SparkplugBPayloadDecoder;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.Metric.MetricBuilder;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.PropertyDataType;
import org.eclipse.tahu.message.model.PropertySet.PropertySetBuilder;
import org.eclipse.tahu.message.model.PropertyValue;
import org.eclipse.tahu.message.model.SparkplugBPayload;
import org.eclipse.tahu.message.model.SparkplugBPayload.SparkplugBPayloadBuilder;
import org.eclipse.tahu.message.model.Template.TemplateBuilder;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.junit.jupiter.api.Test;

/** The payloads come from Eclipse Tahu's encoder. */
class SparkplugTest {
  static final PlantFile PLANT = Plants.plant(GatewayFormatsTest.PLANT + "sparkplug");

  private final SparkplugDecoder decoder = new SparkplugDecoder(PLANT, ReadOptions.defaults());
  private EdgeNode node = new EdgeNode();

  @Test
  void dataWithoutNamesOrTypesIsReadByItsBirth() throws Exception {
    Map<MetricDataType, Object> values =
        Map.ofEntries(
            Map.entry(MetricDataType.Int8, (byte) -7),
            Map.entry(MetricDataType.Int16, (short) -7),
            Map.entry(MetricDataType.Int32, -7),
            Map.entry(MetricDataType.Int64, -7L),
            Map.entry(MetricDataType.UInt8, (short) 200),
            Map.entry(MetricDataType.UInt16, 65_529),
            Map.entry(MetricDataType.UInt32, 4_294_967_289L),
            Map.entry(MetricDataType.UInt64, new BigInteger("18446744073709551609")),
            Map.entry(MetricDataType.Float, 18.4f),
            Map.entry(MetricDataType.Double, -1e-300),
            Map.entry(MetricDataType.String, "2.5"));
    for (Map.Entry<MetricDataType, Object> one : values.entrySet()) {
      String expected = "R1 temp=" + Double.parseDouble(one.getValue().toString());
      assertThat(send("DBIRTH/gw/R1", 0, named("Temp", 1, one.getKey(), one.getValue())).lines())
          .containsExactly(expected + " @0");
      assertThat(
              send("DDATA/gw/R1", 5, new MetricBuilder(1L, one.getKey(), one.getValue())).lines())
          .containsExactly(expected + " @5");
    }
  }

  @Test
  void aSignedIntegerNeedNotHaveItsSignExtended() throws Exception {
    send("DBIRTH/gw/R1", 0, named("temp", 1, MetricDataType.Int16, (short) 0));
    byte[] narrow =
        Payload.newBuilder()
            .setTimestamp(at(1).getTime())
            .addMetrics(Payload.Metric.newBuilder().setAlias(1).setIntValue(65_529))
            .build()
            .toByteArray();
    assertThat(send("spBv1.0/g/DDATA/gw/R1", narrow).lines()).containsExactly("R1 temp=-7.0 @1");
  }

  @Test
  void aliasesAreLearntAgainAtEachBirth() throws Exception {
    MetricBuilder data = new MetricBuilder(1L, MetricDataType.Double, 1.0);
    assertThat(send("NDATA/gw", 0, data).reasons()).containsExactly("unknown_alias");
    send("NBIRTH/gw", 1, named("R1/temp", 1, MetricDataType.Double, 0.0));
    assertThat(send("NDATA/gw", 2, data).lines()).containsExactly("R1 temp=1.0 @2");
    send("NBIRTH/gw", 3, named("R1/pump", 1, MetricDataType.Double, 0.0));
    assertThat(send("NDATA/gw", 4, data).lines()).containsExactly("R1 pump=1.0 @4");
    send("NBIRTH/gw", 5, named("Uptime", 1, MetricDataType.Double, 0.0));
    assertThat(send("NDATA/gw", 6, data).unnamed).containsExactly("Uptime");
  }

  @Test
  void nullAndPoorQualityAreGaps() throws Exception {
    for (int quality : new int[] {0, 500, 192}) {
      MetricBuilder metric =
          named("temp", 1, MetricDataType.Double, 1.0)
              .properties(
                  new PropertySetBuilder()
                      .addProperty("engUnit", new PropertyValue<>(PropertyDataType.String, "C"))
                      .addProperty("Quality", new PropertyValue<>(PropertyDataType.Int32, quality))
                      .createPropertySet());
      assertThat(send("DBIRTH/gw/R1", 0, metric).lines())
          .containsExactly(quality == 192 ? "R1 temp=1.0 @0" : "R1 temp=NaN @0");
    }
    assertThat(send("DDATA/gw/R1", 1, new MetricBuilder(1L, MetricDataType.Double, null)).lines())
        .containsExactly("R1 temp=NaN @1");
  }

  @Test
  void onlyTheDeathOfTheLivingSessionMakesValuesStaleAndABirthRevivesThem() throws Exception {
    MetricBuilder temp = named("temp", 1, MetricDataType.Double, 1.0).timestamp(at(10));
    send("NBIRTH/gw", 10, session(4));
    send("DBIRTH/gw/R1", 10, temp, named("batch", 2, MetricDataType.String, "B"));

    assertThat(send("NDEATH/gw", 0, session(3)).lines()).isEmpty();
    Heard death = send("NDEATH/gw", 0, session(4));
    send("NBIRTH/gw", 90, session(5));
    Heard birth = send("DBIRTH/gw/R1", 90, temp);

    assertThat(death.lines()).containsExactly("R1 temp=NaN @10 carried");
    assertThat(birth.lines()).containsExactly("R1 temp=1.0 @10", "R1 temp=1.0 @10 carried");
    assertThat(birth.readings.get(1).time().bits())
        .isGreaterThan(death.readings.get(0).time().bits());
    assertThat(send("DDEATH/gw/R1", 95).lines()).containsExactly("R1 temp=NaN @95 carried");
  }

  @Test
  void templatesNestAndHistoricalValuesKeepTheirTimes() throws Exception {
    TemplateBuilder vessel =
        new TemplateBuilder()
            .addMetric(
                new MetricBuilder("pump", MetricDataType.Boolean, true)
                    .timestamp(null)
                    .createMetric());
    MetricBuilder type =
        new MetricBuilder(
            "FV 3", MetricDataType.Template, vessel.definition(true).createTemplate());
    MetricBuilder instance =
        new MetricBuilder(
            "R1",
            MetricDataType.Template,
            vessel.definition(false).templateRef("V").createTemplate());
    assertThat(send("NBIRTH/gw", 7, type, instance).lines()).containsExactly("R1 pump=1.0 @7");
    MetricBuilder stored =
        new MetricBuilder("R1/temp", MetricDataType.Double, 2.0)
            .isHistorical(true)
            .timestamp(at(3));
    assertThat(send("NDATA/gw", 9, stored).lines()).containsExactly("R1 temp=2.0 @3");
  }

  @Test
  void commandsAndStatesAreNoReadingsAndOtherKeysAreRefused() throws Exception {
    assertThat(send("DCMD/gw/R1", 0, named("temp", 1, MetricDataType.Double, 1.0)).lines())
        .isEmpty();
    byte[] json = "{\"online\":true}".getBytes(StandardCharsets.UTF_8);
    assertThat(send("spBv1.0/STATE/host", json).rejections).isEmpty();
    assertThat(send("spBv1.0/g/NDATA/gw", json).reasons()).containsExactly("undecodable");
    assertThat(send("", encode(0)).rejections.get(0).detail()).contains("MQTT topic");
  }

  @Test
  void theTopicMayBeInAHeaderOrTheKeyMayNameOnlyTheSender() throws Exception {
    byte[] birth = encode(0, named("temp", 1, MetricDataType.Int8, (byte) 0));
    byte[] data = encode(1, new MetricBuilder(1L, MetricDataType.Int8, (byte) -2));
    send("g/gw/R1", birth);
    assertThat(send("g/gw/R1", data).lines()).containsExactly("R1 temp=-2.0 @1");

    Map<String, String> headers = Map.of("mqtt_topic", "spBv1.0/g/DBIRTH/gw/R1");
    TagMessage message = new TagMessage("g/gw", birth, 1, headers, new Origin("tags", 0, 0));
    assertThat(EdgeMessage.of(message, new Heard()).topic()).hasToString("spBv1.0/g/DBIRTH/gw/R1");
  }

  @Test
  void tahuReadsWhatIsWrittenHere() throws Exception {
    SparkplugBPayloadDecoder tahu = new SparkplugBPayloadDecoder();
    Metric request =
        tahu.buildFromByteArray(SparkplugWriter.rebirthRequest(5), null).getMetrics().get(0);
    assertThat(List.of(request.getName(), request.getValue()))
        .containsExactly("Node Control/Rebirth", true);
    SparkplugBPayload data =
        tahu.buildFromByteArray(
            SparkplugWriter.readings(5, 257, Map.of("a", TagValue.of(1.5), "b", TagValue.of("x"))),
            null);
    assertThat(data.getSeq()).isOne();
    assertThat(data.getMetrics()).extracting(Metric::getValue).containsExactlyInAnyOrder(1.5, "x");
  }

  static MetricBuilder named(String name, long alias, MetricDataType type, Object value) {
    return new MetricBuilder(name, type, value).alias(alias);
  }

  static byte[] encode(int millis, MetricBuilder... metrics) throws Exception {
    SparkplugBPayloadBuilder payload = new SparkplugBPayloadBuilder(0L).setTimestamp(at(millis));
    boolean aliasesOnly = true;
    for (MetricBuilder builder : metrics) {
      Metric metric = builder.createMetric();
      // The builder stamps a metric with the present, unless the test has given it a time.
      if (Math.abs(metric.getTimestamp().getTime() - at(0).getTime()) > 1000) {
        metric.setTimestamp(at(millis));
      }
      aliasesOnly &= !metric.hasName();
      payload.addMetric(metric);
    }
    return new SparkplugBPayloadEncoder().getBytes(payload.createPayload(), aliasesOnly);
  }

  private static MetricBuilder session(long number) {
    return new MetricBuilder("bdSeq", MetricDataType.Int64, number);
  }

  private static Date at(int millis) {
    return new Date(Plants.EPOCH_SECOND * 1000 + millis);
  }

  private Heard send(String topic, int millis, MetricBuilder... metrics) throws Exception {
    return send("spBv1.0/g/" + topic, encode(millis, metrics));
  }

  /** The node's state is saved and restored after every message. */
  private Heard send(String key, byte[] payload) throws Exception {
    Heard heard = new Heard();
    EdgeMessage message =
        EdgeMessage.of(new TagMessage(key, payload, 1, Map.of(), new Origin("tags", 0, 0)), heard);
    if (message != null) {
      decoder.decode(node, message, heard);
    }
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    node.writeTo(new DataOutputStream(saved));
    node = EdgeNode.readFrom(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
    return heard;
  }
}
