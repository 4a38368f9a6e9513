package io.frtm.cli.study;

import io.frtm.simulation.penicillin.CultureVariation;
import io.frtm.simulation.penicillin.FermenterFault;
import io.frtm.simulation.study.PenicillinStudy;
import io.frtm.simulation.study.StudyDesign;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code frtm study penicillin}: section 4 of the paper. */
@Command(
    name = "penicillin",
    description = "The first 100 h of a fermentation, sampled every 12 minutes, with 15 faults.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyPenicillinCommand extends SimulatedComparisonCommand {
  @Option(
      names = "--variation",
      paramLabel = "D1|D2|D3|D4",
      split = ",",
      defaultValue = "D1,D2,D3,D4",
      description = "How good batches differ, as for 'frtm simulate penicillin'.")
  private Set<CultureVariation> variations;

  @Option(
      names = "--watch",
      paramLabel = "VARIABLE|all",
      split = ",",
      defaultValue = "oxygen,base_flow,all",
      description = "Variables to monitor, each alone; or all of them together.")
  private Set<String> watched;

  @Option(
      names = "--fault",
      paramLabel = "1..15",
      split = ",",
      description = "The faults to simulate. Without it: all 15.")
  private @Nullable List<Integer> faultNumbers;

  StudyPenicillinCommand() {
    super("frtm,noal,pw", 200, 200, 20);
  }

  @Override
  StudyDesign design() {
    return new PenicillinStudy(sizes(), variations, watched, FermenterFault.numbered(faultNumbers));
  }
}
