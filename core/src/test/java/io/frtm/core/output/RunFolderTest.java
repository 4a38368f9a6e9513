package io.frtm.core.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Origin;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Shifts;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
  private static final double NONE = Double.NaN;
  private static final SampleTime STAMP =
      SampleTime.ofInstant(Instant.parse("2026-03-27T23:59:00.250Z"));

  @TempDir Path folder;

  @Test
  void aScoreHasTheDocumentedFieldsAndNullForWhatDoesNotExist() {
    Assessment assessment =
        new Assessment(
            Status.UNSCORED,
            "no_values",
            NONE,
            NONE,
            Double.POSITIVE_INFINITY,
            2.5,
            0.25,
            NONE,
            0,
            List.of("ph"),
            List.of());
    RecordWriter.Format<Score> format = RecordWriter::score;
    byte[] json = format.toBytes(new Score("17", SampleTime.ofWhole(4), 4, 9.5, "m", assessment));
    assertThat(new String(json, StandardCharsets.UTF_8))
        .isEqualTo(
            """
            {"batch_id":"17","time":4,"elapsed":4.0,"model":"m","status":"unscored",\
            "reason":"no_values","t2":null,"t2_limit":null,"spe":null,"spe_limit":2.5,\
            "progress":0.25,"remaining":9.5,"alarm_level":0.0,"missing":["ph"]}""");
  }

  @Test
  void scoresReadBackAsTheyWereWritten() throws IOException {
    RunFolder run = new RunFolder(folder);
    Assessment charted =
        new Assessment(Status.IN_CONTROL, null, 1, 2, 3, 4, 0.1, NONE, 0.3, List.of(), List.of());
    roundTrip(
        RunFolder.SCORES,
        RecordWriter::score,
        run::forEachScore,
        List.of(
            new Score("a\n\"é", STAMP, 0.25, 7, "m", charted),
            new Score("b", SampleTime.ofNumber(0.1), 0, NONE, "m", charted),
            new Score("d", STAMP, 0, 2, 1, 4, "m", charted),
            new Score("c", SampleTime.ofWhole(1774655940000000001L), 0, 1, "m", charted)));
  }

  @Test
  void theOtherKindsOfRecordDoToo() throws IOException {
    RunFolder run = new RunFolder(folder);
    AlarmChange raised =
        new AlarmChange.Raised(Cause.ENDED_EARLY, List.of(new Contribution("pace", 1, "ahead")));
    BatchSummary summary =
        new BatchSummary(
            9,
            8,
            2,
            1,
            1.5,
            NONE,
            List.of("ph"),
            List.of(
                new QualityForecast("a\"", 1, 0.5, 1.5, 0.1, true),
                new QualityForecast("b", 2, 1, 3, NONE, false)),
            new Shifts(
                Map.of("ph", new float[] {0.07f, -3, Float.NaN, 0, 1.23f}),
                1.05,
                new Contribution("ph", 1, "low"),
                0.05));
    roundTrip(
        RunFolder.NOTICES,
        RecordWriter::notice,
        run::forEachNotice,
        List.of(
            new Notice(
                "1",
                Notice.MODEL_STALE,
                "m",
                STAMP,
                "a",
                List.of(new Contribution("ph", 1, "low")),
                List.of("R1"),
                "why")));
    roundTrip(
        RunFolder.EVENTS,
        RecordWriter::event,
        run::forEachEvent,
        List.of(
            new Event("1", "a", Situation.UNKNOWN, STAMP, 2, "m", raised, null, null),
            new Event(
                "2",
                "a",
                Situation.UNKNOWN,
                STAMP,
                2,
                "m",
                new AlarmChange.Cleared(Cause.SILENT),
                null,
                null),
            new Event("3", "a", Situation.UNKNOWN, STAMP, 2, "m", null, summary, "message")));
    roundTrip(
        RunFolder.REJECTED,
        RecordWriter::rejection,
        run::forEachRejection,
        List.of(
            new Rejection("duplicate", "again", "a", Origin.ofLine("x.csv", 3), "a,1,2"),
            new Rejection("null_message", "empty", null, new Origin("topic", 0, 7), null)));
    double[] two = {0, NONE};
    roundTrip(
        RunFolder.TRACES,
        RecordWriter::trace,
        run::forEachTrace,
        List.of(new BatchTrace("a", "m", 60, List.of("x"), two, new double[][] {two}, two)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"batch_id\":\"a\",\"ti", "[]", "{\"batch_id\":\"a\",\"time\":\"x\"}"})
  void aDamagedLineIsNamed(String line) throws IOException {
    Files.writeString(folder.resolve(RunFolder.SCORES), "\n" + line);
    assertThatThrownBy(() -> new RunFolder(folder).forEachScore(score -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("scores.jsonl, line 2");
  }

  private <T> void roundTrip(
      String name, RecordWriter.Format<T> format, Consumer<Consumer<T>> reader, List<T> records)
      throws IOException {
    try (RecordWriter writer = new RecordWriter(Files.newOutputStream(folder.resolve(name)))) {
      for (T record : records) {
        format.write(writer, record);
      }
    }
    List<T> read = new ArrayList<>();
    reader.accept(read::add);
    assertThat(read)
        .usingRecursiveComparison()
        .withComparatorForType(Float::compare, Float.class)
        .withEqualsForType(Double::equals, Double.class)
        .withEqualsForType(Arrays::equals, double[].class)
        .isEqualTo(records);
  }
}
