package io.frtm.input.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Origin;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.Plants.Heard;
import io.frtm.input.plant.gateway.TagDecoder;
import io.frtm.input.plant.gateway.TagMessage;
import io.frtm.input.plant.sparkplug.EdgeMessage;
import io.frtm.input.plant.sparkplug.EdgeNode;
import io.frtm.input.plant.sparkplug.SparkplugDecoder;
import io.frtm.input.tag.TagFiles;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.Template.TemplateBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damaged input is refused or rejected, and harms nothing that follows. */
class PlantFuzzTest {
  /** {@code -Dfrtm.fuzz=100} runs a hundred times as many cases. */
  private static final int SCALE = Integer.getInteger("frtm.fuzz", 1);

  private static final Origin ORIGIN = new Origin("tags", 0, 0);
  private static final String[] PIECES = {
    "\"",
    "'",
    "\\",
    "\n",
    " ",
    ",",
    ":",
    "=",
    "{",
    "}",
    "[",
    "]",
    "- ",
    "#",
    "&a ",
    "*a",
    "!!",
    "%",
    "\0",
    "null",
    "-",
    "1e999",
    "1e-999",
    "NaN",
    "99999999999999999999",
    "\\u",
    "\\x",
    "\\U",
    "\\ud800",
    "{unit}",
    "? ",
    "|",
    "---\n",
    "\t",
    "\u2028",
    "😀"
  };

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          influx        | m,u=R1,id=x temp=18.4,pump=t,batch="A",n=7i,Quality="OK (0x0)" 1778572800000000000
          telegraf-json | {"metrics":[{"fields":{"temp":18.4,"Quality":"OK (0x0)"},"name":"m","tags":{"u":"R1"},"timestamp":1778572800.5}]}
          kepware       | {"timestamp":1,"values":[{"id":"R1.batch","v":12.0,"q":true,"t":1778572800000}]}
          umh           | {"timestamp_ms":1778572800000,"value":1,"temp":18.4,"group":{"a":true}}
          json          | {"time":"2026-05-12T08:00:00Z","R1":{"temp":{"v":1,"q":192},"batch":"A"}}
          plain         | "18.4"
          """)
  void aDecoderNeverThrows(String format, String message) {
    PlantFile plant = Plants.plant(GatewayFormatsTest.PLANT + format);
    TagDecoder decoder = new TagDecoder(plant, plant.feeds().get(0), ReadOptions.defaults());
    String key = format.equals("umh") ? "umh.v1.R1._historian" : "site/R1/temp";
    Heard first = new Heard();
    decoder.decode(new TagMessage(key, bytes(message), 1, Map.of(), ORIGIN), first);
    assertThat(first.readings).isNotEmpty();
    for (int i = 0; i < 3_000 * SCALE; i++) {
      String other = i % 8 == 0 ? new String(damaged(bytes(key)), StandardCharsets.UTF_8) : key;
      Heard heard = new Heard();
      decoder.decode(
          new TagMessage(other, damaged(bytes(message)), random.nextLong(), Map.of(), ORIGIN),
          heard);
      assertThat(heard.readings).noneMatch(reading -> Double.isInfinite(reading.number()));
      Heard again = new Heard();
      decoder.decode(new TagMessage(key, bytes(message), 1, Map.of(), ORIGIN), again);
      assertThat(again.readings).isEqualTo(first.readings);
    }
  }

  @Test
  void sparkplugNeverThrows() throws Exception {
    TemplateBuilder members =
        new TemplateBuilder()
            .templateRef("T")
            .addMetric(SparkplugTest.named("a", 9, MetricDataType.Int8, (byte) 1).createMetric());
    byte[] payload =
        SparkplugTest.encode(
            0,
            SparkplugTest.named("temp", 1, MetricDataType.Float, 1.5f),
            SparkplugTest.named("batch", 2, MetricDataType.String, "A"),
            SparkplugTest.named("bdSeq", 3, MetricDataType.Int64, 3L),
            SparkplugTest.named("udt", 4, MetricDataType.Template, members.createTemplate()));
    SparkplugDecoder decoder = new SparkplugDecoder(SparkplugTest.PLANT, ReadOptions.defaults());
    List<String> types =
        List.of("NBIRTH/n", "DBIRTH/n/R1", "DDATA/n/R1", "DDEATH/n/R1", "NDEATH/n");
    EdgeNode node = new EdgeNode();
    int readings = 0;
    for (int i = 0; i < 10_000 * SCALE; i++) {
      Heard heard = new Heard();
      String key = "spBv1.0/g/" + types.get(random.nextInt(types.size()));
      EdgeMessage message =
          EdgeMessage.of(new TagMessage(key, damaged(payload), 1, Map.of(), ORIGIN), heard);
      if (message == null) {
        assertThat(heard.rejections).hasSize(1);
      } else {
        decoder.decode(node, message, heard);
        node.writeTo(new DataOutputStream(OutputStream.nullOutputStream()));
      }
      readings += heard.readings.size();
    }
    assertThat(readings).isGreaterThan(100);
  }

  @Test
  void aPlantFileIsReadOrRefusedByName() throws Exception {
    byte[] whole = Files.readAllBytes(PlantFileTest.KEPT);
    int refused = 0;
    for (int i = 0; i < 1_500 * SCALE; i++) {
      try {
        PlantFile.read(Plants.file("plant.yaml", damaged(whole)));
      } catch (InputException expected) {
        assertThat(expected).hasMessageStartingWith("plant.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(300 * SCALE, 1_490 * SCALE);
  }

  @Test
  void tagsAndTablesAreCutOrRefusedAndEveryProposalParses() {
    byte[] tags =
        bytes(
            "time,tag,value\n0,R1.batch,A\n0,R1.temp,1\n1,R1.pump,on\n2,R1.temp,2\n3,R1.batch,\n");
    byte[] table = bytes("batch_id,unit,start,end\nA,R1,0,2\nB,R1,1,\nB,R1,2,9\n");
    ReadOptions byTag =
        ReadOptions.defaults().withPlantFile(Plants.file("p", GatewayFormatsTest.PLANT + "json"));
    int read = 0;
    for (int i = 0; i < 400 * SCALE; i++) {
      boolean byTable = i % 2 == 0;
      ReadOptions options =
          byTable ? byTag.withBatchesFile(Plants.file("b", damaged(table))) : byTag;
      var files = List.of(Plants.file("t", byTable ? tags : damaged(tags)));
      try {
        Batches.samples(ReadPlan.survey(files, options), rejection -> {});
        read++;
      } catch (InputException refused) {
        continue;
      }
      String proposal = String.join("\n", PlantProposal.of(TagFiles.survey(files, options).tags()));
      if (!proposal.contains("variables:\n#")) {
        assertThat(Plants.plant(proposal).variables()).as(proposal).isNotEmpty();
      }
    }
    assertThat(read).isGreaterThan(40);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private byte[] damaged(byte[] whole) {
    byte[] bytes = whole;
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int from = random.nextInt(bytes.length);
      int to = Math.min(bytes.length, from + random.nextInt(random.nextInt(10) == 0 ? 200 : 3));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, from);
      switch (random.nextInt(4)) {
        case 0 -> out.write(random.nextInt(256));
        case 1 -> out.writeBytes(bytes(PIECES[random.nextInt(PIECES.length)]));
        case 2 -> out.write(bytes, from / 2, to - from / 2);
        default -> {}
      }
      out.write(bytes, to, bytes.length - to);
      bytes = out.toByteArray();
    }
    return bytes;
  }
}
