package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.message.MessageParser;
import io.frtm.input.message.MessageWriter;
import io.frtm.input.options.ClockUse;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.tag.TagFiles;
import io.frtm.input.text.DateOrder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged input ends in samples, rejections or an InputException. -Dfuzz.rounds runs longer. */
class ReaderFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 4000);
  private static final String MESSAGE =
      "{\"batch_id\":\"A\",\"time\":\"2026-03-27T10:00:00+01:00\",\"batch_start\":1,\"recipe\":\"r\",\"stage\":\"s\",\"unit\":2,\"held\":true,\"values\":{\"x\":1.5e3,\"y\":null}}\n";
  private static final List<String> FILES =
      List.of(
          "batch_id,time,x,y\nA,0,1.5,2\nA,1,\"2.5\",#N/A\nB,0.5,3,4\nB,0.5,3,5\nB,2,1,1\n",
          "Report\nBatch;Date;Time;x;x Status\n;;;bar;\nA;25.10.2026;02:30:00;1,5;Good\nA;25.10.2026;02:10:00;1.002,5;Bad\n",
          "#datatype,a\n,table,_time,_value,_field,batch_id\n,0,25-Oct-26 02:59:00,1,x,A\n,0,25-Oct-26 02:00:00,1,y,A\n\n,batch_id,_field,_value,_time\n,A,x,2,2026-10-25T03:00:00Z\n",
          "batch_id\tx\trecipe\nA\t1\tr\nA\t2\tr\n",
          "batch_id,label,fault,onset\nA,normal,,\nB,faulty,f,10:30\n",
          "batch_id,time,unit,stage,held,x\nA,0,R1,a,true,1\nA,0,R2,a,0,2\nA,1,R1,b,,3\nA,1,R2,,0,4\n",
          "Lot;time;tag;value;Validity;uom\nA;0;x;1;1;°C\nA;0;stage;a;1;\nA;1;x;2;0;°C\nA;1;held;1;1;\n",
          "[Info]\nHost,Time\n[Data1]\ntime,Unit 1.x1.PV\n0,1\n1,2\n[Data2]\ntime,Unit 2.x2.PV\n0,3\n[End]\n",
          "Batch: B1\nTime (mm:ss),x [°F],x_Q\n0:00,1,192\n0:30,2,0\nBatch: B2\n0:00.5,3,192\n",
          ",x,,y,\nLot,Time,Value,Time,Value\nA,2026-03-27 10:00,1 mV,2026-03-27 10:01,2\nA,2026-03-27 10:02,1 V,,\n",
          Reading.table("Lot,time,No.,x", 24, i -> "A," + i % 12 + "," + i + "," + i * i),
          Reading.table(
              "Lot,time,x", 24, i -> "A,2026-0" + (1 + i / 12) + "-01 10:" + (10 + i) + ",1"),
          MESSAGE
              + MESSAGE.replace("10:00", "11:00")
              + "{\"batch_id\":\"A\",\"time\":\"2026-03-28\",\"end\":true}\n");
  private static final List<String> PIECES =
      List.of(
          ("\"|,|;|\t|\n|\r|\0|#|{|}|[|]|:|-|.|e|\\|\\ud800|=\"|'|ÿþ|ï»¿|Ã| |null|true|NaN|1e308|-1e308|1e-400|99999999999999999999|9223372036854775807"
                  + "|time|unit|stage|quality|[a]|Batch: 7|°C|PT1H|1.02:00:00|batch_id|tag|value|Date|1970-01-01|2261-12-31 23:59:60-18:00|0000-00-00|24:00|99999:59|9999 days 1:00|31/02/26|20260327235900")
              .split("\\|"));
  private static final List<ReadOptions> OPTIONS =
      List.of(
          DEFAULTS,
          DEFAULTS.withZone(ZoneId.of("Europe/Berlin")),
          DEFAULTS.withVariables(List.of("x")).withDateOrder(DateOrder.YMD),
          DEFAULTS.withStageColumn("stage").withClockUse(ClockUse.TIMESTAMPS),
          DEFAULTS.withBatchPerFile(true).withTimeUnitSeconds(1e-9).withDecimalMark(','));

  private final Random random = new Random(5);

  @Test
  void damagedTextGivesOnlyOurOwnErrors() {
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      read += isRead(damage(latin(pick(FILES)))) ? 1 : 0;
    }
    assertThat(read).isBetween(ROUNDS / 5, ROUNDS - ROUNDS / 10);
  }

  @Test
  void damagedArchivesGiveOnlyOurOwnErrors(@TempDir Path folder) throws IOException {
    byte[] workbook = FileFormatsTest.workbook("x");
    Path saved = Files.write(folder.resolve("sound.xlsx"), workbook);
    byte[] packed = FileFormatsTest.gzip(latin(FILES.get(0)));
    int read = 0;
    for (int round = 0; round < ROUNDS / 40; round++) {
      for (byte[] content : List.of(damage(packed), damage(workbook), damageInside(saved))) {
        read += isRead(content) ? 1 : 0;
      }
    }
    assertThat(read).isBetween(1, ROUNDS / 20);
  }

  @Test
  void everyDamagedMessageIsOneSampleOrOneRejection() {
    MessageParser parser = new MessageParser(DEFAULTS);
    List<Sample> samples = new ArrayList<>();
    List<Rejection> rejections = new ArrayList<>();
    for (int round = 0; round < 5 * ROUNDS; round++) {
      parser.parse(
          damage(latin(MESSAGE)), Origin.ofLine("in", round), samples::add, rejections::add);
      assertThat(samples.size() + rejections.size()).isEqualTo(round + 1);
    }
    assertThat(samples).isNotEmpty().allMatch(sample -> MessageWriter.toJson(sample).length > 0);
  }

  private boolean isRead(byte[] content) {
    InputFile file = Reading.file("in", content);
    ReadOptions options = pick(OPTIONS);
    try {
      Runnable other =
          pick(
              List.of(
                  () -> Labels.read(file, options),
                  () -> LabResults.read(file, options),
                  () -> readTags(file, options)));
      return succeeds(other) | succeeds(() -> check(Reading.of(options, file)));
    } catch (RuntimeException | AssertionError foreign) {
      throw new AssertionError(new String(content, StandardCharsets.ISO_8859_1), foreign);
    }
  }

  private static void readTags(InputFile file, ReadOptions options) {
    TagFiles.survey(List.of(file), options)
        .read(
            0,
            tag -> true,
            reading -> assertThat(Double.isInfinite(reading.value())).isFalse(),
            rejection -> {});
  }

  private static boolean succeeds(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (InputException ours) {
      assertThat(ours.getMessage()).startsWith("in");
      return false;
    }
  }

  private static void check(Reading reading) {
    // Rows of tags are joined or set aside; every other row is one sample or one rejection.
    if (!reading.notes().contains("one row per tag")) {
      assertThat(reading.lines().size() + reading.rejections().size())
          .isEqualTo(reading.plan().rows());
    }
    for (BatchData batch : Batches.read(reading.plan(), 1, rejection -> {})) {
      assertThat(batch.seconds()).isSorted();
      assertThat(batch.duration()).isFinite();
      assertThat(Arrays.stream(batch.values()).flatMapToDouble(Arrays::stream))
          .noneMatch(value -> value.isInfinite());
    }
  }

  private byte[] damage(byte[] content) {
    StringBuilder text = new StringBuilder(new String(content, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(1 << random.nextInt(5)));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(from);
        case 1 -> text.delete(from, to);
        case 2 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
        case 3 -> text.replace(from, to, Character.toString(random.nextInt(256)));
        default -> text.replace(from, to, pick(PIECES));
      }
    }
    return latin(text.toString());
  }

  /** A sound zip file in which some parts are damaged. */
  private byte[] damageInside(Path workbook) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(workbook.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry part : Collections.list(in.entries())) {
        byte[] content = in.getInputStream(part).readAllBytes();
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(random.nextInt(5) == 0 ? damage(content) : content);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
