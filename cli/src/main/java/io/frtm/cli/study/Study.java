package io.frtm.cli.study;

import io.frtm.cli.evaluate.Rates;
import io.frtm.cli.simulate.Count;
import io.frtm.cli.simulate.OutputFailure;
import io.frtm.core.data.InputException;
import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What both studies do: train every method on each trial, monitor its test batches, and report. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Study implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write tables and plots.")
  private Path out;

  @Option(
      names = "--runs",
      paramLabel = "N",
      converter = Count.class,
      description = "Times to draw new batches and train again. Standard errors need two.")
  private int runs = 5;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "frtm,noal,pw",
      description = "Any of frtm, noal, pw and frtm-exact, which takes seconds for each batch.")
  private Set<Method> methods;

  @Option(
      names = "--train",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      description = "Training batches; several sizes are tried in turn.")
  private List<Integer> train;

  @Option(
      names = "--tuning",
      paramLabel = "N",
      converter = Count.class,
      description = "Tuning batches; with 0 the limits are cross-fitted.")
  int tuning;

  @Option(
      names = "--good",
      paramLabel = "N",
      converter = Count.class,
      description = "Good test batches.")
  int good = 200;

  @Option(
      names = "--faulty",
      paramLabel = "N",
      converter = Count.class,
      description = "Test batches for each fault.")
  int faulty;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first run's seed; each run adds 1.")
  long seed = 1;

  @Option(
      names = "--set",
      paramLabel = "NAME=NUMBER",
      split = ",",
      showDefaultValue = Visibility.NEVER,
      description = "Changes a constant of the method, named as in the --config of 'frtm train'.")
  private Map<String, Double> changes = new LinkedHashMap<>();

  private Settings settings = Settings.defaults();

  /** Sets the defaults that differ between the studies. */
  Study(int train, int tuning, int faulty) {
    this.train = List.of(train);
    this.tuning = tuning;
    this.faulty = faulty;
  }

  /** Refuses options that only this study has, before any work is done. */
  void checkOptions() {}

  /** One run's trials, drawn as they are needed. */
  abstract Stream<Trial> trials(long runSeed);

  abstract List<Figure> figures();

  /** Smaller training sets are the first batches of the largest. */
  final int mostTraining() {
    return Collections.max(train);
  }

  @Override
  public final void run() {
    if (runs == 0 || good + faulty == 0) {
      throw new InputException("a study needs at least one run and one test batch");
    }
    checkOptions();
    changes.forEach((name, value) -> settings = settings.with(name, value));
    List<Figure> figures = figures();
    Results results = new Results();
    ResultTables tables = new ResultTables(results);
    try {
      Files.createDirectories(out);
      for (int run = 1; run <= runs; run++) {
        int number = run;
        trials(seed + run - 1).forEach(trial -> compare(trial, number, results));
        // A long study that is stopped keeps the runs it finished.
        tables.write(out);
      }
      spec.commandLine().getOut().println(tables.overview().plain());
      plot(figures, results);
    } catch (IOException failure) {
      throw OutputFailure.of(out, failure);
    }
    spec.commandLine()
        .getOut()
        .println(
            "Means ± standard errors over runs. Each fault's are in " + out.resolve("tables.md"));
  }

  private void compare(Trial trial, int run, Results results) {
    spec.commandLine().getErr().println("Run " + run + " of " + runs + ": " + trial.cell());
    List<Arm> arms =
        train.stream()
            .distinct()
            .flatMap(size -> methods.stream().map(method -> new Arm(trial.cell(), size, method)))
            .toList();
    List<Map<String, Rates>> rates =
        arms.parallelStream().map(arm -> trial.rates(model(trial, arm, seed + run - 1))).toList();
    for (int index = 0; index < arms.size(); index++) {
      results.add(arms.get(index), rates.get(index));
    }
  }

  private Model model(Trial trial, Arm arm, long runSeed) {
    return Trainer.train(
        TrainingSet.inProcess(trial.train().subList(0, arm.train()), trial.tuning()),
        TrainingOptions.of(arm.method(), settings, runSeed),
        pass -> {});
  }

  private void plot(List<Figure> figures, Results results) throws IOException {
    try {
      for (Figure figure : figures) {
        figure.write(results, out);
      }
    } catch (LinkageError | InternalError noFonts) {
      spec.commandLine()
          .getErr()
          .println(
              "warning: no plots, since this Java cannot draw text; install fontconfig and a font ("
                  + noFonts
                  + ")");
    }
  }
}
