package io.frtm.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.cli.Frtm;
import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.settings.Method;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudySimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainCommandTest {
  private static final StudySimulator STUDY =
      new StudySimulator(Scenario.S1, Misalignment.M1, 40, 5);
  private static final List<BatchData> TRAINING = STUDY.good("b", 12);

  @TempDir Path folder;

  private Path write(String name, List<BatchData> batches, long shuffle) throws IOException {
    List<String> lines = new ArrayList<>();
    for (BatchData batch : batches) {
      for (int i = 0; i < batch.size(); i++) {
        lines.add(batch.id() + "," + batch.seconds()[i] + "," + batch.values()[i][0]);
      }
    }
    Collections.shuffle(lines, new Random(shuffle));
    lines.add(0, "batch_id,time,y");
    return Files.write(folder.resolve(name), lines);
  }

  @Test
  void theModelIsTheSameAtAnyParallelismInAnyRowOrderAndWithoutFlink() throws IOException {
    String expected = Watched.train(Method.FRTM, TRAINING, List.of()).id();
    for (int parallelism : new int[] {1, 3}) {
      Path model = folder.resolve(parallelism + ".frtm");
      Frtm run =
          Frtm.succeed(
              "train",
              write(parallelism + ".csv", TRAINING, parallelism),
              "--model",
              model,
              "--parallelism",
              parallelism);
      assertThat(ModelFile.read(model).id()).isEqualTo(expected);
      assertThat(run.out()).contains(expected, "12 batches");
      assertThat(run.err()).contains("Setting the limits");
    }
  }

  @Test
  void aModelWithStagesUnitsAndQualitiesIsTheSameAtAnyParallelism() {
    Frtm.succeed(
        "simulate",
        "plant",
        "--out",
        folder,
        "--with",
        "waits,two-vessels",
        "--train",
        12,
        "--good",
        1,
        "--faulty",
        0);
    List<Model> models =
        Stream.of(1, 2)
            .map(
                parallelism -> {
                  Path model = folder.resolve(parallelism + ".frtm");
                  Frtm.succeed(
                      "train",
                      folder.resolve("train.csv"),
                      "--quality",
                      folder.resolve("quality.csv"),
                      "--model",
                      model,
                      "--parallelism",
                      parallelism);
                  return ModelFile.read(model);
                })
            .toList();
    assertThat(models.get(0).stages()).hasSize(8);
    assertThat(models.get(0).id()).isEqualTo(models.get(1).id());
  }

  @Test
  void inspectShowsTheTuningSetAndTheUsersChoices() throws IOException {
    Path model = folder.resolve("m.frtm");
    Path tuning =
        write(
            "tuning.csv", new StudySimulator(Scenario.S1, Misalignment.M1, 40, 6).good("b", 9), 1);
    Path config = Files.writeString(folder.resolve("frtm.conf"), "alpha = 0.2\nsteps = 40\n");
    Frtm.succeed(
        "train",
        write("good.csv", TRAINING, 1),
        "--model",
        model,
        "--tuning",
        tuning,
        "--method",
        "pw",
        "--config",
        config,
        "--alpha",
        0.01,
        "--exclude",
        "b-0012",
        "--hold",
        "Y",
        "--keep-outliers");

    JsonNode shown = new ObjectMapper().readTree(Frtm.succeed("inspect", model, "--json").out());
    assertThat(shown.get("training_batches").asInt()).isEqualTo(11);
    assertThat(shown.get("tuning_batches").asInt()).isEqualTo(9);
    assertThat(shown.get("sources").toString()).isEqualTo("[\"good.csv\",\"tuning.csv\"]");
    assertThat(shown.at("/held/0").asText()).isEqualTo("y");
    assertThat(shown.at("/settings/alpha").asDouble()).isEqualTo(0.01);
    assertThat(shown.at("/settings/steps").asDouble()).isEqualTo(40);
    assertThat(shown.at("/screened/0/batch_id").asText()).isEqualTo("b-0012");
    assertThat(shown.get("supported_batch_alpha").asDouble()).isEqualTo(0.1);
  }

  @Test
  void badInputEndsWithStatusTwoAndWritesNoModel() throws IOException {
    Path few = write("few.csv", TRAINING.subList(0, 3), 1);
    Path model = folder.resolve("m.frtm");
    Map<List<Object>, String> causes =
        Map.of(
            List.of("--model", model), "at least 8 are needed, and there are 3",
            List.of("--model", model, "--exclude", "typo"),
                "--exclude names no batch in the data: typo",
            List.of("--model", model, "--hold", "z"), "--hold names 'z'",
            List.of("--model", model, "--batch-alpha", 5), "batch-alpha must be from",
            List.of("--model", few), "will not overwrite it",
            List.of("--model", folder), "this is a folder");
    causes.forEach(
        (options, cause) -> {
          Frtm run = Frtm.run(Stream.concat(Stream.of("train", few), options.stream()).toArray());
          assertThat(run.status()).isEqualTo(2);
          assertThat(run.err()).contains(cause).doesNotContain("\tat ");
        });
    assertThat(model).doesNotExist();
  }
}
