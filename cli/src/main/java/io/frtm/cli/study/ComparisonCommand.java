package io.frtm.cli.study;

import io.frtm.cli.simulate.Count;
import io.frtm.core.data.InputException;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.study.Contender;
import io.frtm.simulation.study.Study;
import io.frtm.simulation.study.StudyDesign;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options of every study that compares methods. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ComparisonCommand implements Runnable {
  static final class ContenderName implements ITypeConverter<Contender> {
    @Override
    public Contender convert(String name) {
      try {
        return Contender.named(name);
      } catch (InputException unknown) {
        throw new TypeConversionException(unknown.getMessage() + ", pca");
      }
    }
  }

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
  private int runs;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      split = ",",
      converter = ContenderName.class,
      description =
          "Any of frtm, noal, pw, pca (batch-wise, on finished runs) and frtm-exact, which takes seconds for each batch.")
  private Set<Contender> methods;

  @Option(names = "--by-fault", description = "Print each fault's figures too.")
  private boolean byFault;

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
  ComparisonCommand(int runs, String methods) {
    this.runs = runs;
    this.methods =
        Stream.of(methods.split(","))
            .map(Contender::named)
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  abstract StudyDesign design();

  @Override
  public final void run() {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, Double> change : changes.entrySet()) {
      settings = settings.with(change.getKey(), change.getValue());
    }
    Study study = new Study(runs, seed, methods, settings, spec.commandLine().getErr()::println);
    PrintWriter printed = spec.commandLine().getOut();
    Study.Tables tables = study.run(design(), out);
    if (byFault) {
      printed.println(tables.byFault());
    }
    printed.println(tables.overview());
    printed.println(
        "Means ± standard errors over runs. Each fault's are in " + out.resolve("tables.md"));
  }
}
