package io.frtm.cli.compare;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.input.Batches;
import io.frtm.input.Label;
import io.frtm.input.Labels;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.simulation.comparison.ModelComparison;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frtm compare}. */
@Command(
    name = "compare",
    description =
        "Hold a new model against an old one: their alarms on the same batches, and their normal curves.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CompareCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "OLD_MODEL", description = "The model in use.")
  private Path oldFile;

  @Parameters(index = "1", paramLabel = "NEW_MODEL", description = "The one that would replace it.")
  private Path newFile;

  @Parameters(
      index = "2..*",
      arity = "1..*",
      paramLabel = "SAMPLES",
      description = "Files or folders of finished batches.")
  private List<Path> samples;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description =
          "A table of batch_id,label,fault, to see whether the new model still knows the faults.")
  private @Nullable Path labels;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private ReadOptionsMixin read;

  @Override
  public void run() {
    Model old = ModelFile.read(oldFile);
    Model fresh = ModelFile.read(newFile);
    PrintWriter err = spec.commandLine().getErr();
    Map<String, Label> known =
        labels == null ? Map.of() : Labels.read(InputFiles.of(labels), read.options());
    ReadPlan plan =
        read.survey(
            samples, read.options().withVariables(ModelComparison.variables(old, fresh)), err);
    if (!plan.hasTimestamps()
        && plan.timeUnitSeconds().isEmpty()
        && old.timeUnitSeconds() != fresh.timeUnitSeconds()) {
      throw new InputException(
          "the models were trained with different units of time; give that of the samples with --time-unit");
    }
    double numberUnit = plan.timeUnitSeconds().orElse(old.timeUnitSeconds());
    ModelComparison comparison =
        ModelComparison.of(old, fresh, Batches.readOrRefuse(plan, numberUnit, err::println), known);
    if (!comparison.unmatchedLabels().isEmpty()) {
      err.println(
          "warning: labelled, but not among the samples: "
              + Texts.list(comparison.unmatchedLabels()));
    }
    double unit = plan.hasTimestamps() ? 1 : numberUnit;
    if (json) {
      ComparisonJson.print(comparison, unit, spec.commandLine().getOut());
    } else {
      ComparisonText.print(
          comparison, unit, plan.hasTimestamps() ? " s" : "", spec.commandLine().getOut());
    }
  }
}
