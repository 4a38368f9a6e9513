package io.frtm.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.cli.Frtm;
import io.frtm.cli.monitor.Broker;
import io.frtm.cli.monitor.Plant;
import io.frtm.cli.monitor.RunningMonitor;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Sample;
import io.frtm.core.model.ModelFile;
import io.frtm.core.output.RunFolder;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.message.MessageWriter;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.press.PressSimulator;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the 51st stroke of 100 on, the force reads too high. */
class StaleModelTest {
  private static final List<SimulatedBatch> STROKES =
      new PressSimulator(1).strokes("S", 100, null).toList();
  private static final int RECALIBRATED = 50;
  private static final double OFFSET = 0.5;

  @TempDir private static Path folder;
  private static Path old;
  private static Path history;
  private static Path later;

  @BeforeAll
  static void trainOnTheFirstHalf() throws IOException {
    old = folder.resolve("old.frtm");
    List<BatchData> early = STROKES.stream().limit(RECALIBRATED).map(SimulatedBatch::data).toList();
    ModelFile.write(
        Trainer.train(
            TrainingSet.inProcess(early, List.of()),
            TrainingOptions.of(Method.FRTM, Settings.defaults(), 1),
            pass -> {}),
        old);
    history = write("history.csv", 0);
    later = write("later.csv", RECALIBRATED);
  }

  /** Ids count down, so that only the timestamps give the running order. */
  private static String id(int place) {
    return "S" + (STROKES.size() - place);
  }

  private static Path write(String name, int from) throws IOException {
    StringBuilder rows = new StringBuilder("batch_id,time,force,travel\n");
    for (int place = from; place < STROKES.size(); place++) {
      BatchData stroke = STROKES.get(place).data();
      for (int sample = 0; sample < stroke.size(); sample++) {
        double[] values = stroke.values()[sample];
        rows.append(
            "%s,%s,%s,%s\n"
                .formatted(
                    id(place),
                    Instant.ofEpochSecond(1_700_000_000L + 600L * place + sample),
                    values[0] + (place < RECALIBRATED ? 0 : OFFSET),
                    values[1]));
      }
    }
    return Files.writeString(folder.resolve(name), rows);
  }

  private static List<Notice> notices(Path run) {
    List<Notice> notices = new ArrayList<>();
    new RunFolder(run).forEachNotice(notices::add);
    return notices;
  }

  private static Path table(String name, String header, IntFunction<String> cells)
      throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of(header),
                IntStream.range(0, STROKES.size())
                    .mapToObj(place -> id(place) + "," + cells.apply(place)))
            .toList());
  }

  @Test
  void filesGiveOneNoticeThatNamesTheSensor() {
    Frtm monitored =
        Frtm.succeed("monitor", history, "--model", old, "--out", folder.resolve("run"));

    assertThat(notices(folder.resolve("run")))
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.batchId())
                  .isIn(
                      IntStream.range(RECALIBRATED, RECALIBRATED + 8)
                          .mapToObj(StaleModelTest::id)
                          .toList());
              assertThat(notice.contributions().get(0).name()).isEqualTo("force");
            });
    assertThat(monitored.out()).contains("is stale", "'force' is high");
  }

  @Test
  void kafkaGivesOneTooAcrossAStopAndAChangeOfTopic() throws Exception {
    Map<String, List<Sample>> samples =
        Batches.samples(
            ReadPlan.survey(List.of(InputFiles.of(later)), ReadOptions.defaults()),
            rejection -> {});
    String state = "--state-dir=" + folder.resolve("state");
    try (Plant plant = new Plant(Broker.shared().address, "stale")) {
      for (String topic : List.of("none", "stale.notices")) {
        int sent = (int) plant.endedBatches();
        for (int place = sent; place < sent + 4; place++) {
          samples
              .get(id(RECALIBRATED + place))
              .forEach(sample -> plant.send(sample.batchId(), MessageWriter.toJson(sample)));
          plant.send(
              id(RECALIBRATED + place),
              "{\"batch_id\":\"%s\",\"time\":\"%s\",\"end\":true}"
                  .formatted(
                      id(RECALIBRATED + place),
                      samples.get(id(RECALIBRATED + place)).stream()
                          .reduce((first, last) -> last)
                          .orElseThrow()
                          .time()));
        }
        new RunningMonitor(plant, old, state, "--notices-topic=" + topic)
            .until(() -> plant.endedBatches() == sent + 4);
      }

      // Four batches cannot tip a watch, so the first four were remembered.
      assertThat(plant.notices)
          .singleElement()
          .satisfies(notice -> assertThat(notice.detail()).contains("'force' is high"));
    }
  }

  @Test
  void theLastBatchesGiveAFreshModelAndCompareSaysWhatItHasLearnt() throws IOException {
    Path fresh = folder.resolve("new.frtm");
    Path quality =
        table(
            "quality.csv",
            "batch_id,depth,colour",
            place -> STROKES.get(place).data().values()[62][1] + "," + (place == 60 ? "1" : ""));
    Files.writeString(quality, "stray,1,\n", StandardOpenOption.APPEND);
    Path labels =
        table(
            "labels.csv",
            "batch_id,label,fault",
            place -> place < RECALIBRATED ? "normal," : "faulty,offset");

    Frtm trained =
        Frtm.succeed(
            "train",
            history,
            "--last",
            45,
            "--quality",
            quality,
            "--spec",
            "depth=:20.5",
            "--model",
            fresh);
    Frtm.succeed("monitor", later, "--model", fresh, "--out", folder.resolve("fresh"));
    JsonNode json =
        new ObjectMapper()
            .readTree(
                Frtm.succeed("compare", old, fresh, history, "--labels", labels, "--json").out());

    assertThat(trained.out())
        .contains(
            "kept 45 of 100 batches, from 'S45' on",
            "'depth': off by",
            "no forecast for 'colour'",
            "'stray'")
        .doesNotContain("drift");
    assertThat(notices(folder.resolve("fresh"))).isEmpty();
    new RunFolder(folder.resolve("fresh"))
        .forEachScore(
            score -> {
              assertThat(score.assessment().forecast().quality())
                  .hasSize(score.assessment().status().isCharted() ? 1 : 0)
                  .allMatch(depth -> depth.chanceOutside() >= 0);
              assertThat(score.remaining()).isBetween(score.remainingLow(), score.remainingHigh());
            });
    assertThat(json.at("/faulty/old").asInt()).isGreaterThan(45);
    assertThat(json.at("/faulty/new").asInt()).isLessThan(8);
    assertThat(json.at("/learnt_as_normal/0/fault").asText()).isEqualTo("offset");
    assertThat(json.at("/curves/0/name").asText()).isEqualTo("force");
    assertThat(json.at("/curves/0/shift").asDouble()).isCloseTo(OFFSET, within(0.1));
    assertThat(Frtm.succeed("compare", old, fresh, history, "--labels", labels).out())
        .contains("may have learnt 'offset' as normal");
  }

  @ParameterizedTest
  @CsvSource({
    "--last 3, at least 8",
    "--spec a=1:2, needs --quality",
    "--quality Q --spec b=1:2, the qualities are 'a'",
    "--quality Q --spec a=2:1, low limit first",
    "--quality Q --spec a=:, LOW:HIGH"
  })
  void badOptionsAreRefusedBeforeTraining(String options, String cause) throws IOException {
    String quality = table("q.csv", "batch_id,a", String::valueOf).toString();
    Frtm refused =
        Frtm.run(
            Stream.concat(
                    Stream.of("train", history, "--model", folder.resolve("never.frtm")),
                    Stream.of(options.split(" ")).map(word -> word.equals("Q") ? quality : word))
                .toArray());

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(cause);
  }
}
