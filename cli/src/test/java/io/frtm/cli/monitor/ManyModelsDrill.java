package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.core.data.Score;
import io.frtm.core.model.ModelFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many recipes through upgrades. {@code deploy/drill models} runs it, not the build. */
class ManyModelsDrill {
  private static final Path ORIGINAL =
      Path.of(System.getProperty("frtm.drill.model", MODEL.toString()));
  private static final int RECIPES = 50;
  private static final int BATCHES_OF_EACH = 8;
  private static final int UPGRADES = 3;

  @TempDir Path folder;

  @Test
  void fiftyRecipesGoThroughThreeUpgradesWithoutGrowth() throws Exception {
    List<LocalCluster.Footprint> footprints = new ArrayList<>();
    List<Double> restores = new ArrayList<>();
    try (LocalCluster cluster = new LocalCluster(2, 2048);
        Plant plant = new Plant(cluster.kafka, "frtm")) {
      cluster.run("submit", models(0), "--parallelism=4");
      sendAndRead(plant, 0, false);
      for (int generation = 1; generation <= UPGRADES; generation++) {
        cluster.run("upgrade", models(generation));
        sendAndRead(plant, generation, false);
        cluster.awaitCheckpoints(2);
        footprints.add(cluster.footprint());
        restores.add(restoreSeconds(cluster));
        sendAndRead(plant, generation - 1, true);
        cluster.awaitCheckpoints(4);
        System.out.printf(
            "upgrade %d: restored in %.1f s; with the retired models %s; after them %s%n",
            generation,
            restores.get(generation - 1),
            footprints.get(generation - 1),
            cluster.footprint());
        assertThat(cluster.checkpointMegabytes()).isLessThan(1.1 * megabytes() + 3);
      }
      assertThat(plant.scores.stream().map(Score::model).distinct())
          .hasSize(RECIPES * (UPGRADES + 1));
      assertThat(cluster.rest(cluster.job() + "/exceptions").at("/exceptionHistory/entries"))
          .isEmpty();
    }
    assertThat(footprints).allMatch(one -> one.checkpointMegabytes() < 2.1 * megabytes() + 6);
    assertThat(footprints.get(UPGRADES - 1).heapMegabytes())
        .isLessThan(1.2 * footprints.get(0).heapMegabytes());
  }

  private static double megabytes() {
    return RECIPES * ORIGINAL.toFile().length() / 1e6;
  }

  /** From the submission until the last task ran. */
  private static double restoreSeconds(LocalCluster cluster) throws IOException {
    JsonNode job = cluster.rest(cluster.job());
    String scoring = cluster.job() + "/vertices/" + job.at("/vertices/1/id").asText();
    long running = 0;
    for (JsonNode task : cluster.rest(scoring + "/subtasktimes").path("subtasks")) {
      running = Math.max(running, task.at("/timestamps/RUNNING").asLong());
    }
    return (running - job.path("start-time").asLong()) / 1e3;
  }

  /** Files of format 1 that differ in the spaces after their JSON, and so in their ids. */
  private Path models(int generation) throws Exception {
    byte[] original = Files.readAllBytes(ORIGINAL);
    assertThat(ByteBuffer.wrap(original).getInt(8)).as("the model's format").isEqualTo(1);
    Path models = Files.createDirectory(folder.resolve("models " + generation));
    for (int recipe = 0; recipe < RECIPES; recipe++) {
      byte[] spaces =
          " ".repeat(1 + generation * RECIPES + recipe).getBytes(StandardCharsets.UTF_8);
      ByteBuffer file = ByteBuffer.allocate(original.length + spaces.length);
      file.put(original, 0, original.length - 32).put(spaces);
      file.putInt(16, file.getInt(16) + spaces.length);
      file.put(
          MessageDigest.getInstance("SHA-256")
              .digest(Arrays.copyOf(file.array(), file.position())));
      Files.write(models.resolve("r" + recipe + ".frtm"), file.array());
    }
    return models;
  }

  /** A sample of each of a generation's batches; most recipes then have one in every task. */
  private static void sendAndRead(Plant plant, int generation, boolean end) throws Exception {
    String values =
        ModelFile.read(ORIGINAL).variables().stream()
            .map(name -> "\"" + name + "\":1")
            .collect(Collectors.joining(","));
    int total = plant.scores.size() + RECIPES * BATCHES_OF_EACH;
    for (int batch = 0; batch < RECIPES * BATCHES_OF_EACH; batch++) {
      String id = generation + "-" + batch;
      plant.send(
          id,
          "{\"batch_id\":\"%s\",\"recipe\":\"r%d\",\"time\":%d,\"values\":{%s},\"end\":%b}"
              .formatted(id, batch % RECIPES, end ? 1 : 0, values, end));
    }
    plant.readUntil(total + " scores", () -> plant.scores.size() >= total);
  }
}
