package io.frtm.cli.evaluate;

import io.frtm.core.output.RunFolder;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.input.Labels;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.simulation.evaluation.Evaluation;
import io.frtm.simulation.evaluation.LabelledRun;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frtm evaluate}. */
@Command(
    name = "evaluate",
    description = "Hold a run against labels: false alarms, faults caught, and how soon.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class EvaluateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder that 'frtm monitor --out' wrote.")
  private Path folder;

  @Option(
      names = "--labels",
      required = true,
      paramLabel = "FILE",
      description = "A table of batch_id,label,fault,onset; label is normal, faulty or unknown.")
  private Path labels;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private ReadOptionsMixin read;

  @Override
  public void run() {
    ReadOptions options = read.options();
    Evaluation evaluation =
        LabelledRun.evaluate(
            new RunFolder(folder),
            Labels.read(InputFiles.of(labels), options),
            options.timeUnitSeconds().orElse(1));
    evaluation.warnings().forEach(text -> spec.commandLine().getErr().println("warning: " + text));
    if (json) {
      EvaluationJson.print(evaluation, spec.commandLine().getOut());
    } else {
      EvaluationText.print(evaluation, spec.commandLine().getOut());
    }
  }
}
