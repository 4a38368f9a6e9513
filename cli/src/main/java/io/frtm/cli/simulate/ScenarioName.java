package io.frtm.cli.simulate;

import io.frtm.simulation.paper.Scenario;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a scenario as {@code S1} or, as the paper has it, {@code 1}. */
public final class ScenarioName implements ITypeConverter<Scenario> {
  @Override
  public Scenario convert(String text) {
    return switch (text.toUpperCase(Locale.ROOT)) {
      case "1", "S1" -> Scenario.S1;
      case "2", "S2" -> Scenario.S2;
      default -> throw new TypeConversionException("expected S1 or S2, not '" + text + "'");
    };
  }
}
