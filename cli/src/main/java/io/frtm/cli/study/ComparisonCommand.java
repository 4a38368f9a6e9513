package io.frtm.cli.study;

import io.frtm.cli.simulate.Count;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.study.Sizes;
import io.frtm.simulation.study.Study;
import io.frtm.simulation.study.StudyDesign;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every study that compares methods. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ComparisonCommand implements Runnable {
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
  private int tuning;

  @Option(
      names = "--good",
      paramLabel = "N",
      converter = Count.class,
      description = "Good test batches.")
  private int good = 200;

  @Option(
      names = "--faulty",
      paramLabel = "N",
      converter = Count.class,
      description = "Test batches for each fault.")
  private int faulty;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first run's seed; each run adds 1.")
  private long seed = 1;

  @Option(
      names = "--set",
      paramLabel = "NAME=NUMBER",
      split = ",",
      showDefaultValue = Visibility.NEVER,
      description = "Changes a constant of the method, named as in the --config of 'frtm train'.")
  private Map<String, Double> changes = new LinkedHashMap<>();

  /** Sets the defaults that differ between the studies. */
  ComparisonCommand(int train, int tuning, int faulty) {
    this.train = List.of(train);
    this.tuning = tuning;
    this.faulty = faulty;
  }

  abstract StudyDesign design(Sizes sizes);

  @Override
  public final void run() {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, Double> change : changes.entrySet()) {
      settings = settings.with(change.getKey(), change.getValue());
    }
    Study study = new Study(runs, seed, methods, settings, spec.commandLine().getErr()::println);
    PrintWriter printed = spec.commandLine().getOut();
    printed.println(study.run(design(new Sizes(train, tuning, good, faulty)), out));
    printed.println(
        "Means ± standard errors over runs. Each fault's are in " + out.resolve("tables.md"));
  }
}
