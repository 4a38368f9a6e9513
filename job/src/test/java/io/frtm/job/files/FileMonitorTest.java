package io.frtm.job.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.Event;
import io.frtm.core.data.Sample;
import io.frtm.core.output.RunFolder;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.input.options.ReadOptions;
import io.frtm.job.Fixtures;
import io.frtm.job.scoring.ModelCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileMonitorTest {
  private static final EmbeddedFlink FLINK = EmbeddedFlink.start(3);
  private static final String HEADER = "batch_id,time,y";

  @TempDir Path folder;

  private int runs;

  @AfterAll
  static void stop() {
    FLINK.close();
  }

  @Test
  void rowOrderInterleavingAndParallelismChangeNotOneByte() throws Exception {
    List<String> rows = rows();
    RunFolder plain = monitor(HEADER, rows, Fixtures.MODEL, 1, false);
    Collections.shuffle(rows, new Random(3));
    RunFolder shuffled = monitor(HEADER, rows, Fixtures.MODEL, 3, false);
    for (String name : List.of(RunFolder.SCORES, RunFolder.EVENTS, RunFolder.TRACES)) {
      assertThat(shuffled.path().resolve(name))
          .isNotEmptyFile()
          .hasSameBinaryContentAs(plain.path().resolve(name));
    }
    for (List<Sample> batch : Fixtures.batches()) {
      assertThat(all(plain::forEachScore))
          .filteredOn(score -> score.batchId().equals(batch.get(0).batchId()))
          .extracting(score -> score.assessment().spe())
          .isEqualTo(Fixtures.assess(Fixtures.MODEL, batch).stream().map(Assessment::spe).toList());
    }
    assertThat(plain.model(Fixtures.id(Fixtures.MODEL))).hasSameBinaryContentAs(Fixtures.MODEL);
  }

  @Test
  void aFileCutShortGivesTheSameScoresUpToTheCut() throws Exception {
    List<String> cut = new ArrayList<>();
    List<List<Sample>> batches = Fixtures.batches();
    for (int i = 0; i < batches.size(); i++) {
      batches.get(i).subList(0, 1 + i * i).forEach(sample -> cut.add(sample.received()));
    }
    RunFolder whole = monitor(HEADER, rows(), Fixtures.MODEL, 2, false);
    RunFolder ended = monitor(HEADER, cut, Fixtures.MODEL, 2, false);
    RunFolder running = monitor(HEADER, cut, Fixtures.MODEL, 2, true);

    assertThat(all(ended::forEachScore)).hasSameSizeAs(cut).isSubsetOf(all(whole::forEachScore));
    assertThat(all(running::forEachScore)).isEqualTo(all(ended::forEachScore));
    assertThat(all(ended::forEachEvent))
        .filteredOn(event -> "end_of_file".equals(event.endedBy()))
        .hasSameSizeAs(batches);
    assertThat(Files.readString(ended.path().resolve(RunFolder.EVENTS))).contains("ended_early");
    assertThat(all(whole::forEachEvent)).containsAll(all(running::forEachEvent));
    assertThat(all(running::forEachEvent)).allMatch(event -> event.summary() == null);
    assertThat(all(running::forEachTrace)).hasSameSizeAs(batches);
  }

  @Test
  void everyRowEndsAsOneScoreOrOneRejection() throws Exception {
    Path models = Files.createDirectory(folder.resolve("models"));
    Files.copy(Fixtures.MODEL, models.resolve("ale.frtm"));
    Files.copy(Fixtures.POINTWISE, models.resolve("stout.frtm"));
    Files.copy(Fixtures.TWO_VARIABLES, models.resolve("not brewed today.frtm"));
    List<String> rows =
        List.of(
            "A,0,1,ale",
            "A,0.01,,ale",
            "A,0.01,,ale",
            "A,later,1,ale",
            "S,0,1,stout",
            "S,0.02,2,",
            "C,0,1,cider");
    RunFolder run = monitor(HEADER + ",recipe", rows, models, 2, false);

    assertThat(all(run::forEachScore))
        .extracting(score -> score.batchId() + score.model())
        .containsOnly("A" + Fixtures.id(Fixtures.MODEL), "S" + Fixtures.id(Fixtures.POINTWISE))
        .hasSize(4);
    assertThat(all(run::forEachRejection))
        .extracting(row -> row.reason() + " " + row.source().position() + " " + row.received())
        .containsExactlyInAnyOrder(
            "duplicate 4 A,0.01,,ale", "bad_time 5 A,later,1,ale", "unknown_recipe 8 C,0,1,cider");
  }

  @Test
  void oneIdOnTwoUnitsAtOnceIsTwoRunsAndAMoveIsOne() throws Exception {
    List<Sample> batch = Fixtures.batches().get(0);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      String sample = batch.get(i).time() + "," + batch.get(i).values()[0];
      rows.add("twin," + sample + ",R1");
      rows.add("twin," + sample + ",R2");
      rows.add("moved," + sample + (i < 30 ? ",R1" : ",R2"));
    }
    RunFolder run = monitor(HEADER + ",unit", rows, Fixtures.MODEL, 2, false);

    List<Event> ends =
        all(run::forEachEvent).stream().filter(one -> one.summary() != null).toList();
    assertThat(ends)
        .extracting(
            end -> end.batchId() + " " + end.situation().unit() + " " + end.summary().samples())
        .containsExactlyInAnyOrder("twin R1 60", "twin R2 60", "moved R2 60");
    assertThat(ends).extracting(Event::id).doesNotHaveDuplicates();
    assertThat(all(run::forEachTrace))
        .extracting(trace -> trace.batchId() + " " + trace.unit())
        .containsExactlyInAnyOrder("twin R1", "twin R2", "moved R1");
  }

  private RunFolder monitor(
      String header, List<String> rows, Path model, int parallelism, boolean stillRunning)
      throws Exception {
    Path input = folder.resolve("samples.csv");
    Files.writeString(input, header + "\n" + String.join("\n", rows) + "\n");
    Path out = folder.resolve("run " + runs++);
    FileMonitor monitor =
        FileMonitor.survey(
            List.of(input.toString()),
            ModelCatalog.read(model.toString()),
            ReadOptions.defaults(),
            stillRunning,
            note -> {});
    FileSummary summary =
        monitor.run(FLINK.batchEnvironment().setParallelism(parallelism), out.toString());
    assertSameWithoutFlink(monitor, summary, out);
    assertThat(summary.scores() + summary.rejections().total()).isEqualTo(rows.size());
    return new RunFolder(out);
  }

  private void assertSameWithoutFlink(FileMonitor monitor, FileSummary summary, Path out)
      throws Exception {
    Path direct = folder.resolve("direct");
    assertThat(monitor.runHere(direct.toString()).describe()).isEqualTo(summary.describe());
    for (String name : List.of(RunFolder.SCORES, RunFolder.EVENTS, RunFolder.TRACES)) {
      assertThat(direct.resolve(name)).hasSameBinaryContentAs(out.resolve(name));
    }
    assertThat(Files.readAllLines(direct.resolve(RunFolder.REJECTED)))
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(out.resolve(RunFolder.REJECTED)));
  }

  private static List<String> rows() throws IOException {
    List<String> lines = Files.readAllLines(Fixtures.SAMPLES);
    return new ArrayList<>(lines.subList(1, lines.size()));
  }

  private static <T> List<T> all(Consumer<Consumer<T>> reader) {
    List<T> records = new ArrayList<>();
    reader.accept(records::add);
    return records;
  }
}
