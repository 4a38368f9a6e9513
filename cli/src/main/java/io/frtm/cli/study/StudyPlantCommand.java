package io.frtm.cli.study;

import io.frtm.simulation.reactor.ReactorFault;
import io.frtm.simulation.study.ReactorStudy;
import io.frtm.simulation.study.StudyDesign;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code frtm study plant}. */
@Command(
    name = "plant",
    description = "The staged reactor, tidy and untidy, with quick and lasting faults.")
final class StudyPlantCommand extends SimulatedComparisonCommand {
  @Option(
      names = "--cell",
      paramLabel = "NAME",
      split = ",",
      description = "tidy, or what 'frtm simulate plant --with' takes, joined by +.")
  private List<String> cells =
      List.of("tidy", "waits", "holds", "two-vessels", "four-vessels", "grades", "waits+no-stages");

  @Option(
      names = "--fault",
      paramLabel = "NAME",
      split = ",",
      description = "The faults to simulate.")
  private Set<ReactorFault> faults = EnumSet.allOf(ReactorFault.class);

  StudyPlantCommand() {
    super("frtm,pca", 120, 0, 12);
  }

  @Override
  StudyDesign design() {
    return new ReactorStudy(sizes(), cells, List.copyOf(faults));
  }
}
