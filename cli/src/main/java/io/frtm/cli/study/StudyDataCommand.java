package io.frtm.cli.study;

import io.frtm.input.options.ReadOptions;
import io.frtm.simulation.study.DataFolder;
import io.frtm.simulation.study.DataStudy;
import io.frtm.simulation.study.StudyDesign;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frtm study data}. */
@Command(name = "data", description = "Recorded data sets with labels.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyDataCommand extends ComparisonCommand {
  @Parameters(
      paramLabel = "DIR",
      description =
          "Has a folder for each set, with labels.csv and either train.csv and test.csv or samples.csv.")
  private Path root;

  @Option(names = "--only", paramLabel = "FOLDER", split = ",", description = "The sets to judge.")
  private List<String> names =
      List.of("wafers", "screws", "etch", "dryer", "storage", "unfastening", "two_steps");

  @Option(
      names = "--time-column",
      paramLabel = "FOLDER=NAME",
      split = ",",
      defaultValue = "dryer=ClockTime",
      description = "A set's time column, where its name does not tell.")
  private Map<String, String> timeColumns;

  @Option(names = "--stage-column", paramLabel = "NAME|none", description = "As for 'frtm train'.")
  private @Nullable String stageColumn;

  @Option(
      names = "--hidden",
      description = "Also train with 5 %% faulty batches hidden among the good.")
  private boolean hidden;

  @Option(
      names = "--probes",
      description = "Also judge good batches with a variable missing, and with a drift added.")
  private boolean probes;

  StudyDataCommand() {
    super(1, "frtm,noal,pw,pca");
  }

  @Override
  StudyDesign design() {
    ReadOptions options = ReadOptions.defaults().withStageColumn(stageColumn);
    return new DataStudy(
        names.stream()
            .map(
                name ->
                    new DataFolder(
                        root.resolve(name), options.withTimeColumn(timeColumns.get(name))))
            .toList(),
        hidden,
        probes);
  }
}
