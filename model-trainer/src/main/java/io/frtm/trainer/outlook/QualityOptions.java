package io.frtm.trainer.outlook;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.forecast.Specification;
import io.frtm.flink.Locations;
import io.frtm.input.LabResults;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.text.VariableNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code frtm train} that ask for forecasts of end quality. */
public final class QualityOptions {
  @Option(
      names = "--quality",
      paramLabel = "FILE",
      description = "Laboratory results to forecast: batch_id, and a column for each.")
  private @Nullable String file;

  @Option(
      names = "--spec",
      paramLabel = "NAME=LOW:HIGH",
      description =
          "A quality's specification; either limit may be left out. Forecasts then give the chance of missing it.")
  private @Nullable Map<String, String> specifications;

  /** Reads the file as the samples are read, and passes on its notes. */
  public QualityTable read(ReadOptions options, Consumer<String> notes) {
    Map<String, String> limits = Objects.requireNonNullElse(specifications, Map.of());
    if (file == null) {
      if (!limits.isEmpty()) {
        throw new InputException("--spec needs --quality");
      }
      return QualityTable.NONE;
    }
    List<InputFile> files = Locations.samples(List.of(file), notes);
    if (files.size() != 1) {
      throw new InputException("--quality takes one file, and " + file + " has " + files.size());
    }
    LabResults results = LabResults.read(files.get(0), options);
    results.notes().forEach(notes);
    Map<String, Specification> byName = new HashMap<>();
    limits.forEach(
        (name, range) -> {
          int position = VariableNames.positions(List.of(name), results.names())[0];
          if (position < 0) {
            throw new InputException(
                "--spec names "
                    + Texts.quote(name)
                    + ", but the qualities are "
                    + Texts.list(results.names()));
          }
          byName.put(results.names().get(position), specification(range));
        });
    return new QualityTable(results.names(), results.byBatch(), byName);
  }

  private static Specification specification(String range) {
    String[] sides = range.split(":", -1);
    if (sides.length == 2
        && Stream.of(sides)
            .allMatch(
                side ->
                    side.strip().matches("([-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?)?"))) {
      Specification specification = new Specification(limit(sides[0]), limit(sides[1]));
      if (specification.exists() && !(specification.lowest() >= specification.highest())) {
        return specification;
      }
    }
    throw new InputException(
        "--spec takes LOW:HIGH, LOW: or :HIGH, with the low limit first, not "
            + Texts.quote(range));
  }

  private static double limit(String side) {
    return side.isBlank() ? Double.NaN : Double.parseDouble(side);
  }
}
