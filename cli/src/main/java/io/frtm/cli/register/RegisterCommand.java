package io.frtm.cli.register;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.ModelNeeds;
import io.frtm.input.table.CsvWriter;
import io.frtm.simulation.OutputFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frtm register}. */
@Command(
    name = "register",
    description =
        "Align finished batches with a model's template, and write their warping functions and aligned curves.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class RegisterCommand implements Runnable {
  private static final List<String> KEYS = List.of("batch_id", "progress", "elapsed", "matched");

  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "SAMPLES", description = "Files or folders of samples.")
  private List<Path> samples;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      description = "A model of the method frtm or frtm-exact.")
  private Path modelFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The CSV to write: a row for each batch at each point of the template.")
  private Path out;

  @Mixin private ReadOptionsMixin read;

  @Override
  public void run() {
    Model model = ModelFile.read(modelFile);
    if (!model.method().aligns()) {
      throw new InputException(
          modelFile
              + ": a model of the method "
              + model.method()
              + " has no template; train one with --method frtm");
    }
    PrintWriter err = spec.commandLine().getErr();
    ReadPlan plan = read.survey(samples, ModelNeeds.of(model).appliedTo(read.options()), err);
    double numberUnit = plan.timeUnitSeconds().orElse(model.timeUnitSeconds());
    List<BatchData> batches = Batches.readOrRefuse(plan, numberUnit, err::println);
    List<String> refused;
    try {
      refuseToOverwriteInput();
      Files.createDirectories(out.toAbsolutePath().resolveSibling(""));
      refused = write(model, batches, plan.hasTimestamps() ? 1 : numberUnit);
    } catch (IOException failure) {
      throw OutputFailure.of(out, failure);
    }
    String why = "too few values, or a length too far from the usual, to align: ";
    if (refused.size() == batches.size()) {
      throw new InputException("every batch has " + why + Texts.list(refused));
    }
    if (!refused.isEmpty()) {
      err.println("warning: left out for " + why + Texts.list(refused));
    }
    spec.commandLine()
        .getOut()
        .println(
            out
                + ": "
                + (batches.size() - refused.size())
                + " of "
                + batches.size()
                + " batches aligned");
  }

  private void refuseToOverwriteInput() throws IOException {
    for (Path input : Stream.concat(samples.stream(), Stream.of(modelFile)).toList()) {
      if (Files.exists(out) && Files.isSameFile(input, out)) {
        throw new InputException("--out would overwrite " + input);
      }
    }
  }

  /** Returns the ids of batches that could not be aligned. */
  private List<String> write(Model model, List<BatchData> batches, double unitSeconds)
      throws IOException {
    Registrar registrar = new Registrar(model.content().whole().frame());
    List<String> refused = new ArrayList<>();
    try (CsvWriter csv = CsvWriter.create(out)) {
      Stream<String> variables =
          model.variables().stream().map(name -> KEYS.contains(name) ? name + " (variable)" : name);
      csv.header(Stream.concat(KEYS.stream(), variables).toList());
      for (BatchData batch : batches) {
        List<Registrar.Point> points = registrar.register(batch);
        if (points.isEmpty()) {
          refused.add(batch.id());
        }
        for (Registrar.Point point : points) {
          csv.text(batch.id()).number(point.position());
          csv.number(point.seconds() / unitSeconds).number(point.matched() ? 1 : 0);
          for (double value : point.values()) {
            csv.number(value);
          }
          csv.endRow();
        }
      }
    }
    return refused;
  }
}
