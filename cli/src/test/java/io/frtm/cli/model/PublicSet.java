package io.frtm.cli.model;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Contribution;
import io.frtm.core.model.Model;
import io.frtm.input.Batches;
import io.frtm.input.Label;
import io.frtm.input.Labels;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A public data set with its labels. */
record PublicSet(List<BatchData> training, List<BatchData> good, List<BatchData> faulty) {

  /** Skips the calling test if the data's folder was not given. */
  static PublicSet read(String name) {
    String root = System.getProperty("frtm.data", "");
    assumeFalse(root.isBlank(), "set -Dfrtm.data to the folder of public batch data");
    Path folder = Path.of(root, name);
    Map<String, Label> labels =
        Labels.read(InputFiles.of(folder.resolve("labels.csv")), ReadOptions.defaults());
    boolean split = Files.exists(folder.resolve("train.csv"));
    Map<Boolean, List<BatchData>> byLabel =
        batches(folder.resolve(split ? "test.csv" : "samples.csv")).stream()
            .collect(
                Collectors.partitioningBy(
                    batch -> labels.get(batch.id()).kind() == Label.Truth.FAULTY));
    return new PublicSet(
        split ? batches(folder.resolve("train.csv")) : List.of(),
        byLabel.get(false),
        byLabel.get(true));
  }

  /**
   * Adds a ramp to one variable of each good batch that raised no alarm, from 30 to 50 % of its run
   * up to three times the variable's scale. Says for each that alarms if the ramp was named.
   */
  List<Boolean> driftsNamed(Model model) {
    List<Boolean> named = new ArrayList<>();
    int count = model.variables().size();
    List<Watched> quiet =
        Watched.all(model, good).stream().filter(batch -> batch.alarms().isEmpty()).toList();
    for (int trial = 0; trial < Math.max(100, quiet.size()); trial++) {
      BatchData batch = quiet.get(trial % quiet.size()).batch();
      int variable = trial % count;
      boolean high = trial / count % 2 == 0;
      double onset = (0.3 + 0.1 * (trial / (2 * count) % 3)) * batch.duration();
      double slope =
          (high ? 3 : -3)
              * model.content().whole().signals().variables().get(variable).scale()
              / (batch.duration() - onset);
      Watched drifted =
          Watched.of(
              model,
              Edits.values(
                  batch,
                  variable,
                  (seconds, value) -> value + slope * Math.max(0, seconds - onset)));
      if (!drifted.alarms().isEmpty()) {
        Contribution top = drifted.alarms().get(0).contributions().get(0);
        named.add(
            top.name().equals(model.variables().get(variable))
                && top.direction().equals(high ? "high" : "low"));
      }
    }
    return named;
  }

  /** The good batches, each without one of its variables. */
  List<BatchData> goodWithAVariableMissing() {
    return IntStream.range(0, good.size())
        .mapToObj(
            i ->
                Edits.values(
                    good.get(i),
                    i % good.get(i).variables().size(),
                    (seconds, value) -> Double.NaN))
        .toList();
  }

  private static List<BatchData> batches(Path file) {
    ReadOptions options = ReadOptions.defaults();
    if (file.getParent().endsWith("dryer")) {
      options = options.withTimeColumn("ClockTime");
    }
    return List.copyOf(
        Batches.read(ReadPlan.survey(List.of(InputFiles.of(file)), options), 1, rejection -> {}));
  }
}
