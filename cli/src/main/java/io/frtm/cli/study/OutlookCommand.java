package io.frtm.cli.study;

import io.frtm.cli.simulate.Count;
import io.frtm.core.data.InputException;
import io.frtm.input.options.ReadOptions;
import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.study.DataFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of the studies of forecasts and of ageing. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class OutlookCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SET",
      description = "Folders of recorded sets, as for 'frtm study data'.")
  private List<Path> sets = new ArrayList<>();

  @Option(
      names = "--cell",
      paramLabel = "NAME",
      split = ",",
      description = "Simulated plants, as for 'frtm study plant'.")
  private List<String> cells = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      converter = Count.class,
      description = "Training sets of each plant.")
  private int runs = 3;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first run's seed; each run adds 1.")
  private long seed = 1;

  @Option(
      names = "--train",
      paramLabel = "N",
      converter = Count.class,
      description = "A plant's training batches.")
  int train = 120;

  @Option(
      names = "--batches",
      paramLabel = "N",
      converter = Count.class,
      description = "A plant's test batches.")
  int batches = 100;

  abstract void addPlant(String cell, long runSeed);

  abstract void add(DataFolder set);

  abstract String tables();

  @Override
  public final void run() {
    List<DataFolder> folders =
        sets.stream().map(set -> new DataFolder(set, ReadOptions.defaults())).toList();
    if (folders.isEmpty() && (cells.isEmpty() || runs == 0)) {
      throw new InputException("name a recorded set, or a plant with --cell");
    }
    cells.forEach(Complication::parse);
    for (String cell : cells) {
      for (int run = 0; run < runs; run++) {
        spec.commandLine().getErr().println("Run " + (run + 1) + " of " + runs + ": " + cell);
        addPlant(cell, seed + run);
      }
    }
    folders.forEach(this::add);
    spec.commandLine().getOut().print(tables());
  }
}
