package io.frtm.trainer;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.flink.Locations;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.input.ListFile;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.ClockUse;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.RejectionTally;
import io.frtm.input.text.VariableNames;
import io.frtm.trainer.engine.FlinkEngine;
import io.frtm.trainer.outlook.QualityOptions;
import io.frtm.trainer.outlook.QualityTable;
import io.frtm.trainer.survey.Roster;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The arguments of training, the same for {@code frtm train} and for the jar on a cluster. */
public final class TrainArguments {
  @Parameters(
      arity = "1..*",
      paramLabel = "SAMPLES",
      description = "Files or folders of good batches.")
  private List<String> samples = new ArrayList<>();

  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      description = "The model to write.")
  private String model = "";

  @Option(
      names = "--tuning",
      paramLabel = "SAMPLES",
      description =
          "Other good batches, to set the limits. Without them the limits are cross-fitted.")
  private @Nullable List<String> tuning;

  @Option(
      names = "--variables",
      split = ",",
      paramLabel = "NAME",
      description = "The variables to monitor; by default every numeric column.")
  private @Nullable List<String> variables;

  @Option(
      names = "--method",
      converter = MethodConverter.class,
      paramLabel = "METHOD",
      description = "One of ${COMPLETION-CANDIDATES}.")
  private Method method = Method.FRTM;

  @Option(
      names = "--alpha",
      paramLabel = "RATE",
      description = "False alarm rate per sample of the T² and SPE charts; 0.05 unless set.")
  private @Nullable Double alpha;

  @Option(
      names = "--batch-alpha",
      paramLabel = "RATE",
      description = "Share of good batches that may raise an alarm; 0.05 unless set.")
  private @Nullable Double batchAlpha;

  @Option(names = "--seed", paramLabel = "N", description = "Deals the batches into folds.")
  private long seed = 1;

  @Option(
      names = "--exclude",
      split = ",",
      paramLabel = "BATCH",
      description = "Batches to leave out.")
  private @Nullable List<String> excluded;

  @Option(
      names = "--exclude-file",
      paramLabel = "FILE",
      description = "More batches to leave out, one to a line, as the console exports them.")
  private @Nullable Path excludedFile;

  @Option(
      names = "--keep-outliers",
      description = "Name batches that are grossly unlike the rest, but do not set them aside.")
  private boolean keepOutliers;

  @Option(
      names = "--hold",
      split = ",",
      paramLabel = "NAME",
      description = "Variables stored on change: each keeps its value until the next.")
  private @Nullable List<String> held;

  @Option(
      names = "--max-gap",
      paramLabel = "TIME",
      description =
          "The longest gap over which a variable is interpolated or held, in the unit of the time"
              + " column (seconds for timestamps). By default it follows from the sampling.")
  private @Nullable Double maxGap;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The method's other constants, as lines of name = number.")
  private @Nullable String config;

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "Train on the N batches that began last; without dates, the last N by id.")
  private @Nullable Integer last;

  @Mixin private QualityOptions quality = new QualityOptions();

  @Mixin private ReadOptionsMixin reading = new ReadOptionsMixin();

  /** Trains in a batch-mode environment, writes the model, and prints its summary. */
  public void run(StreamExecutionEnvironment env, PrintWriter out, PrintWriter err) {
    Settings settings = settings();
    ModelTarget target = new ModelTarget(model);
    ReadOptions read = reading.options().withClockUse(ClockUse.STATED_UNIT);
    QualityTable qualities = quality.read(reading.options(), err::println);
    ReadPlan plan =
        survey(samples, variables == null ? read : read.withVariables(ordered(variables)), err);
    ReadPlan tuningPlan =
        tuning == null
            ? null
            : survey(
                tuning,
                read.withVariables(plan.variables()).withMeasurementUnits(plan.measurementUnits()),
                err);
    double unit = plan.timeUnitSeconds().orElse(1);
    TrainingOptions options =
        new TrainingOptions(
            method,
            settings,
            seed,
            Set.copyOf(Objects.requireNonNullElse(excluded, List.of())),
            excludedFile == null ? Set.of() : Set.copyOf(ListFile.read(excludedFile)),
            keepOutliers,
            heldAmong(plan.variables()),
            maxGap == null ? Double.NaN : maxGap * (plan.hasTimestamps() ? 1 : unit),
            last == null ? TrainingOptions.ALL : last,
            qualities);
    if (method == Method.FRTM_EXACT) {
      err.println(
          "warning: frtm-exact solves the alignment afresh for each sample, which takes thousands of times as long as frtm");
    }
    try (FlinkEngine engine = new FlinkEngine(env)) {
      List<String> sources = new ArrayList<>(load(engine, plan, false, unit, err));
      if (tuningPlan != null) {
        sources.addAll(
            load(engine, tuningPlan, true, tuningPlan.timeUnitSeconds().orElse(unit), err));
      }
      TrainingSet set =
          new TrainingSet(
              engine,
              plan.variables(),
              tuning != null,
              sources,
              plan.hasTimestamps(),
              unit,
              plan.measurementUnits());
      Model trained = Trainer.train(set, options, pass -> err.println(pass + "..."));
      target.write(trained);
      ModelSummary.lines(trained).forEach(out::println);
      out.println("Wrote " + model);
    }
  }

  private Settings settings() {
    if (last != null && last < Roster.LEAST_BATCHES) {
      throw new InputException("--last must be at least " + Roster.LEAST_BATCHES + ", not " + last);
    }
    if (maxGap != null && !(maxGap > 0)) {
      throw new InputException("--max-gap must be above 0, not " + maxGap);
    }
    Settings settings =
        config == null ? Settings.defaults() : ConfigFile.read(Locations.read(config), config);
    settings = alpha == null ? settings : settings.with(Setting.ALPHA, alpha);
    return batchAlpha == null ? settings : settings.with(Setting.BATCH_ALPHA, batchAlpha);
  }

  /** The order in which variables are named changes no model. */
  private static List<String> ordered(List<String> names) {
    return names.stream().map(String::strip).distinct().sorted(VariableNames.ORDER).toList();
  }

  private Set<String> heldAmong(List<String> found) {
    List<String> names = Objects.requireNonNullElse(held, List.of());
    int[] positions = VariableNames.positions(names, found);
    Set<String> matched = new HashSet<>();
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] < 0) {
        throw new InputException(
            "--hold names "
                + Texts.quote(names.get(i))
                + ", but the variables are "
                + Texts.list(found));
      }
      matched.add(found.get(positions[i]));
    }
    return matched;
  }

  private static ReadPlan survey(List<String> locations, ReadOptions options, PrintWriter err) {
    return ReadOptionsMixin.surveyFiles(Locations.samples(locations, err::println), options, err);
  }

  /** Loads one set, and returns the names of its files. */
  private static List<String> load(
      FlinkEngine engine, ReadPlan plan, boolean tuning, double unit, PrintWriter err) {
    err.println("Reading " + Texts.count(plan.rows(), "row") + (tuning ? " for tuning..." : "..."));
    RejectionTally rejected = engine.load(plan, tuning, unit);
    if (rejected.total() > 0) {
      err.println(rejected.summary());
    }
    rejected.requireMostlyReadable(plan.rows() - rejected.total());
    return plan.files().stream().map(file -> file.name().replaceFirst(".*[/\\\\]", "")).toList();
  }

  private static final class MethodConverter implements ITypeConverter<Method> {
    @Override
    public Method convert(String name) {
      return Arrays.stream(Method.values())
          .filter(method -> method.toString().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "expected one of "
                          + Arrays.toString(Method.values())
                          + ", not '"
                          + name
                          + "'"));
    }
  }
}
