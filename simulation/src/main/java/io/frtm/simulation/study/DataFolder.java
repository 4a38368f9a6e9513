package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import io.frtm.input.Batches;
import io.frtm.input.LabResults;
import io.frtm.input.Label;
import io.frtm.input.Labels;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.trainer.outlook.QualityTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A recorded data set: {@code labels.csv}, and either {@code train.csv} and {@code test.csv} or
 * {@code samples.csv} alone.
 */
public record DataFolder(Path path, ReadOptions options) {
  private static final String TRAIN = "train.csv";

  public DataFolder {
    if (!Files.isDirectory(path)) {
      throw new InputException(path + " is not a folder");
    }
  }

  String name() {
    return String.valueOf(path.getFileName());
  }

  /** Empty if the set has no training part. */
  List<BatchData> training() {
    return Files.exists(path.resolve(TRAIN))
        ? List.copyOf(Batches.read(plan(TRAIN), 1, rejection -> {}))
        : List.of();
  }

  /** The other batches that are labelled normal or faulty, in order of id. */
  List<SimulatedBatch> labelled() {
    Map<String, Label> labels =
        Labels.read(InputFiles.of(path.resolve("labels.csv")), ReadOptions.defaults());
    ReadPlan plan = plan(Files.exists(path.resolve(TRAIN)) ? "test.csv" : "samples.csv");
    List<SimulatedBatch> batches = new ArrayList<>();
    Batches.samples(plan, rejection -> {})
        .forEach(
            (id, samples) -> {
              Label label = labels.get(id);
              if (label != null && label.kind() != Label.Truth.UNKNOWN) {
                Batches.BatchCollector builder =
                    new Batches.BatchCollector(id, plan.variables(), 1);
                samples.forEach(builder);
                double onset =
                    label.onset() == null
                        ? 0
                        : label.onset().secondsSince(samples.get(0).time(), 1);
                batches.add(
                    label.kind() == Label.Truth.NORMAL
                        ? SimulatedBatch.good(builder.build())
                        : new SimulatedBatch(builder.build(), "faulty", onset));
              }
            });
    return batches;
  }

  QualityTable qualities() {
    LabResults results =
        LabResults.read(InputFiles.of(path.resolve("quality.csv")), ReadOptions.defaults());
    return new QualityTable(results.names(), results.byBatch(), Map.of());
  }

  private ReadPlan plan(String file) {
    return ReadPlan.survey(List.of(InputFiles.of(path.resolve(file))), options);
  }
}
