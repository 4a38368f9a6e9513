package io.frtm.cli.simulate;

import io.frtm.simulation.DataSet;
import io.frtm.simulation.press.PressSimulator;
import picocli.CommandLine.Command;

/** {@code frtm simulate press}. */
@Command(
    name = "press",
    description = "Short strokes of a press, with faults in shape: 2 variables, about 90 samples.")
final class SimulatePressCommand extends DataSetCommand {
  SimulatePressCommand() {
    super(66, 0, 200, 12);
  }

  @Override
  DataSet dataSet() {
    PressSimulator press = new PressSimulator(seed);
    return new DataSet(
        PressSimulator.VARIABLES,
        press.strokes("train", train, null),
        press.strokes("tuning", tuning, null),
        press.test(good, faulty));
  }
}
