package io.frtm.cli.study;

import io.frtm.cli.simulate.Count;
import io.frtm.simulation.study.Sizes;
import java.util.List;
import picocli.CommandLine.Option;

/** The further options of a study whose batches are drawn. */
abstract class SimulatedComparisonCommand extends ComparisonCommand {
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

  /** Sets the defaults that differ between the studies. */
  SimulatedComparisonCommand(String methods, int train, int tuning, int faulty) {
    super(5, methods);
    this.train = List.of(train);
    this.tuning = tuning;
    this.faulty = faulty;
  }

  final Sizes sizes() {
    return new Sizes(train, tuning, good, faulty);
  }
}
