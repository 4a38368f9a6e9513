package io.frtm.cli.study;

import io.frtm.simulation.study.PressStudy;
import io.frtm.simulation.study.StudyDesign;
import picocli.CommandLine.Command;

/** {@code frtm study press}. */
@Command(name = "press", description = "Short strokes of a press, with faults in shape.")
final class StudyPressCommand extends SimulatedComparisonCommand {
  StudyPressCommand() {
    super("frtm,pca", 66, 0, 12);
  }

  @Override
  StudyDesign design() {
    return new PressStudy(sizes());
  }
}
