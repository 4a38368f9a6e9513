package io.frtm.cli.simulate;

import io.frtm.simulation.paper.Shift;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that pick faults of the simulation study. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ShiftOptions {
  @Option(
      names = "--shift",
      paramLabel = "A|B|C",
      split = ",",
      defaultValue = "A,B,C",
      description = "Faults in pace (A), level (B) or both (C).")
  private List<Shift.Kind> kinds;

  @Option(
      names = "--severity",
      paramLabel = "D",
      split = ",",
      defaultValue = "0.25,0.5,0.75,1",
      description = "Sizes of the faults, up to 1.")
  private List<Double> severities;

  @Option(
      names = "--change-point",
      paramLabel = "0.3|0.6",
      description = "Share of the process after which a fault begins.")
  private double changePoint = Shift.EARLY;

  /** Every kind at every severity, each once. */
  public List<Shift> shifts() {
    return kinds.stream()
        .flatMap(kind -> severities.stream().map(size -> new Shift(kind, size, changePoint)))
        .distinct()
        .toList();
  }
}
