package io.frtm.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Main;
import io.frtm.core.data.Event;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.output.RunFolder;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What an undisturbed run on a file gives: the yardstick for a run from Kafka. */
record FileRun(List<Score> scores, List<Event> events) {
  static final Path TESTDATA = Path.of(System.getProperty("frtm.root"), "testdata", "v1");
  static final Path MODEL = TESTDATA.resolve("model.frtm");
  static final Path POINTWISE = TESTDATA.resolve("pointwise.frtm");

  static FileRun of(Path samples, Path model, Path out) {
    frtm("monitor", samples.toString(), "--model", model.toString(), "--out", out.toString());
    FileRun run = new FileRun(new ArrayList<>(), new ArrayList<>());
    new RunFolder(out).forEachScore(run.scores::add);
    new RunFolder(out).forEachEvent(run.events::add);
    return run;
  }

  static void frtm(String... args) {
    StringWriter said = new StringWriter();
    int status = Main.run(new PrintWriter(said), new PrintWriter(said), args);
    assertThat(status).as(said.toString()).isZero();
  }

  static List<List<Sample>> batches(Path samples) {
    ReadPlan plan = ReadPlan.survey(List.of(InputFiles.of(samples)), ReadOptions.defaults());
    return List.copyOf(Batches.samples(plan, rejection -> {}).values());
  }

  static Map<String, List<Score>> byBatch(List<Score> scores) {
    return scores.stream().collect(Collectors.groupingBy(Score::batchId));
  }

  /** Every score once, in order within its batch, and every event once. */
  void assertSameAs(Plant plant) {
    assertThat(plant.scores.size()).isEqualTo(scores.size());
    Map<String, List<Score>> found = byBatch(plant.scores);
    byBatch(scores).forEach((id, expected) -> assertThat(found.get(id)).isEqualTo(expected));
    assertThat(events).extracting(Event::type).contains("alarm_raised");
    assertThat(comparable(plant.events)).isEqualTo(comparable(events));
  }

  /** Only the way in which the end was known differs between a file and a topic. */
  private static List<String> comparable(List<Event> events) {
    return events.stream()
        .map(event -> event.toString().replace("end_of_file", "end_message"))
        .sorted()
        .toList();
  }
}
