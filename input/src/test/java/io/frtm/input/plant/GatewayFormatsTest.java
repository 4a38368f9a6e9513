package io.frtm.input.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Origin;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.Plants.Heard;
import io.frtm.input.plant.gateway.TagDecoder;
import io.frtm.input.plant.gateway.TagMessage;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayFormatsTest {
  static final String PLANT =
      """
      units: [FV 3, R1]
      batch_id: "{unit}.batch"
      variables: {temp: "{unit}.temp", pump: "{unit}.pump"}
      kafka:
        topics: tags
        format:\s""";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          influx        |   | brew,unit=R1,host=gw temp=18.4 1778572800000000000
          influx        |   | R1 temp=1.84e1 1778572800000
          influx        |   | plant R1.temp=18.4 1778572800
          influx        |   | R1.temp value=18.4 1778572800000000
          influx        |   | temp,unit=R1 value=18.4 1778572800
          influx        |   | tags,tag=R1.temp value=18.4,quality=192i 1778572800
          influx        |   | tags,tag=temp,vessel=R1 value=18.4 1778572800
          influx        |   | opcua,id=ns\\=2;s\\=R1.Temp Quality="OK (0x0)",t1=18.4 1778572800
          telegraf-json |   | {"fields":{"temp":18.4},"name":"m","tags":{"u":"R1"},"timestamp":1778572800}
          telegraf-json |   | {"metrics":[{"fields":{"temp":18.4},"name":"R1","timestamp":1778572800000}]}
          telegraf-json |   | {"fields":{"R1.temp":18.4},"name":"m","timestamp":"2026-05-12T10:00:00+02:00"}
          kepware       |   | {"timestamp":1778572800950,"values":[{"id":"R1.temp","v":18.4,"q":true,"t":1778572800000}]}
          kepware       |   | [{"id":"R1.temp","v":"18.4","q":"true","t":1778572800000}]
          umh           | umh.v1.co.cellar.r1._raw.temp | {"timestamp_ms":1778572800000,"value":18.4}
          umh           | umh.v1.co._raw.R1.temp        | {"timestamp_ms":1778572800000,"value":18.4}
          umh           | umh/v1/co/R1/_historian       | {"timestamp_ms":1778572800000,"temp":18.4}
          json          |   | {"time":"2026-05-12T08:00:00Z","tag":"R1.temp","value":18.4}
          json          | site/R1 | {"ts":1778572800.0,"temp":18.4}
          json          |   | {"timestamp":1778572800,"values":{"R1":{"temp":{"v":18.4,"q":192}}}}
          json          | site/R1/temp | {"t":1778572800,"v":18.4}
          """)
  void theWaysToSendOneReading(String format, String key, String message) {
    Heard heard = decode(format, key == null ? "" : key, message);
    assertThat(heard.lines()).containsExactly("R1 temp=18.4 @0");
    assertThat(heard.rejections).isEmpty();
    assertThat(heard.unnamed).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          influx        | m,u=R1 temp=18.4,batch="",Quality="Bad_NoCommunication" 1778572800
          influx        | m,tag=R1.temp value=18.4,quality=0i 1778572800
          telegraf-json | {"fields":{"Quality":"StatusX (0x80050000)","temp":18.4},"tags":{"id":"ns=2;s=R1.Temp"},"timestamp":1778572800}
          telegraf-json | {"fields":{"Quality":"Bad"},"tags":{"id":"R1.temp"},"timestamp":1778572800}
          kepware       | {"values":[{"id":"R1.temp","v":0,"q":false,"t":1778572800000},{"id":"R1.batch","v":"","q":false,"t":1778572800000}]}
          json          | {"time":1778572800,"tag":"R1.temp","value":null}
          json          | {"time":1778572800,"tag":"R1.temp","value":{"Name":"I/O Timeout"}}
          """)
  void badQualityIsAGapAndEndsNoBatch(String format, String message) {
    assertThat(decode(format, "", message).lines()).containsExactly("R1 temp=NaN @0");
  }

  @Test
  void lineProtocolHasEscapesTypesAndLinesThatFailAlone() {
    Heard heard =
        decode(
            "influx",
            "",
            """
            # a comment, with a " in it
            my\\ brew,unit=FV\\ 3,o"dd=a\\,b temp=-7i,pump=t,batch="A \\"5\\", x=\\\\" 1778572800001000000\r

            m,unit=R1 note="two
            lines",pump=7u 1778572800002000000
            m,unit=R1 batch="never closed 1778572800003000000
            m,unit=R1 batch="B",pump=FALSE 1778572800004000000
            m,unit=R1 temp=warm 1778572800005000000
            m,unit=R1 temp=1 noon
            m,unit=R1,batch=9007199254740993 temp=2
            """);
    assertThat(heard.lines())
        .containsExactly(
            "FV 3 temp=-7.0 @1",
            "FV 3 pump=1.0 @1",
            "FV 3 batch_id=A \"5\", x=\\ @1",
            "R1 pump=7.0 @2",
            "R1 batch_id=B @4",
            "R1 pump=0.0 @4",
            "R1 temp=2.0 @99",
            "R1 batch_id=9007199254740993 @99");
    assertThat(heard.unnamed).containsExactly("m,unit=R1 note");
    assertThat(heard.rejections)
        .extracting(rejection -> rejection.received().substring(10, 17))
        .containsExactly("batch=\"", "temp=wa", "temp=1 ");
  }

  @Test
  void aNameThatUnitsShareGoesToTheUnitBesideItOrElseToAll() {
    String shared = PLANT.replace("{unit}.", "");
    Map.of(
            "influx", "m,unit=R1 temp=1 1778572800",
            "json", "{\"unit\":\"R1\",\"t\":1778572800,\"temp\":1}",
            "kepware", "[{\"unit\":\"R1\",\"id\":\"temp\",\"t\":1778572800,\"v\":1}]")
        .forEach(
            (format, message) -> {
              assertThat(decode(Plants.plant(shared + format), message).lines())
                  .containsExactly("R1 temp=1.0 @0");
              assertThat(
                      decode(Plants.plant(shared + format), message.replace("R1", "yard")).lines())
                  .hasSize(2);
            });
  }

  @Test
  void nanosecondsAreKept() {
    Heard heard = decode("influx", "", "R1 temp=1 1778572800123456789");
    assertThat(heard.readings.get(0).time().bits()).isEqualTo(1_778_572_800_123_456_789L);
  }

  @Test
  void thePlantFileMaySayHowNamesAreMadeAndWhereThePartsAre() {
    assertThat(
            decode(
                    "influx\n  tag_name: '{to}.{field}'",
                    "",
                    "m,from=R1,to=FV\\ 3 temp=1 1778572800")
                .lines())
        .containsExactly("FV 3 temp=1.0 @0");
    String json =
        """
        json
          tag_name: "{head.device}.{point}"
          paths: {readings: "$.data.items[*]", value: /r/0, time: head.at, quality: status}
          good: [0]
        """;
    String message =
        """
        {"head":{"device":"R1","at":1778572800.25},"data":{"items":[
          {"point":"temp","r":[3,4],"status":0},{"point":"pump","r":["on"],"status":192},
          {"point":"batch","r":[1204.0]},{"point":"temp"},{"point":"other"},7]}}
        """;
    Heard heard = decode(json, "", message);
    assertThat(heard.lines())
        .containsExactly("R1 temp=3.0 @250", "R1 pump=NaN @250", "R1 batch_id=1204 @250");
    assertThat(heard.reasons()).containsExactly("undecodable", "undecodable");
    assertThat(heard.unnamed).containsExactly("R1.other");
  }

  @Test
  void aPlainValueHasKafkasTimeAndARetainedOneMakesNoSample() {
    assertThat(decode("plain", "cellar/r1/pump", "ON\n").lines())
        .containsExactly("R1 pump=1.0 @99");
    assertThat(decode("plain", "R1/batch", "").lines()).containsExactly("R1 batch_id= @99");
    assertThat(decode("plain", "R1/temp", new byte[] {'4'}, true).lines())
        .containsExactly("R1 temp=4.0 @99 carried");
  }

  @Test
  void otherRecordsOnTheHubsTopicAreOnlyCounted() {
    Heard heard = decode("umh", "umh.v1.co._orders.new", "not even JSON");
    assertThat(heard.rejections).isEmpty();
    assertThat(heard.unnamed).hasSize(1);
  }

  @Test
  void whatCannotBeReadIsRejectedWithinLimits() {
    for (String format : List.of("influx", "telegraf-json", "kepware", "umh", "json", "plain")) {
      assertThat(decode(format, "R1.temp", null, false).reasons()).containsExactly("null_message");
      assertThat(decode(format, "R1.temp", new byte[(1 << 20) + 1], false).reasons())
          .containsExactly("too_large");
    }
    assertThat(decode("kepware", "", "[".repeat(40)).reasons()).containsExactly("too_large");
    assertThat(decode("kepware", "", "{\"temp\":1}").reasons()).containsExactly("undecodable");
    assertThat(decode("kepware", "", "[{\"id\":\"R1.temp\",\"v\":1,\"t\":\"noon\"}]").reasons())
        .containsExactly("bad_time");
    assertThat(decode("influx", "", "R1 batch=\"" + "x".repeat(300) + "\"").reasons())
        .containsExactly("too_large");
    assertThat(decode("influx", "", "x\n".repeat(100_000)).rejections).hasSize(101);
  }

  private static Heard decode(String format, String key, String message) {
    return decode(format, key, message.getBytes(StandardCharsets.UTF_8), false);
  }

  private static Heard decode(String format, String key, byte[] value, boolean retained) {
    return decode(Plants.plant(PLANT + format), key, value, retained);
  }

  private static Heard decode(PlantFile plant, String message) {
    return decode(plant, "", message.getBytes(StandardCharsets.UTF_8), false);
  }

  private static Heard decode(PlantFile plant, String key, byte[] value, boolean retained) {
    Heard heard = new Heard();
    long stamp = Plants.EPOCH_SECOND * 1000 + 99;
    new TagDecoder(plant, plant.feeds().get(0), ReadOptions.defaults())
        .decode(
            new TagMessage(
                key,
                value,
                stamp,
                retained ? Map.of(TagMessage.RETAINED_HEADER, "") : Map.of(),
                new Origin("tags", 0, 0)),
            heard);
    return heard;
  }
}
