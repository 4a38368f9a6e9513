package io.frtm.cli.study;

import io.frtm.cli.simulate.FermenterFault;
import io.frtm.cli.simulate.PenicillinSimulator;
import io.frtm.cli.simulate.SimulatedBatch;
import io.frtm.cli.simulate.Variation;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code frtm study penicillin}: section 4 of the paper. */
@Command(
    name = "penicillin",
    description = "The first 100 h of a fermentation, sampled every 12 minutes, with 15 faults.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PenicillinStudy extends Study {
  private static final double INTERVAL_HOURS = 0.2;
  private static final double HOURS = 100;
  private static final String ALL = "all";

  @Option(
      names = "--variation",
      paramLabel = "D1|D2|D3|D4",
      split = ",",
      defaultValue = "D1,D2,D3,D4",
      description = "How good batches differ, as for 'frtm simulate penicillin'.")
  private Set<Variation> variations;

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

  PenicillinStudy() {
    super(200, 200, 20);
  }

  @Override
  void checkOptions() {
    for (String variable : watched) {
      if (!variable.equals(ALL) && !PenicillinSimulator.VARIABLES.contains(variable)) {
        throw new InputException(
            "--watch takes 'all' or any of %s, not %s"
                .formatted(Texts.list(PenicillinSimulator.VARIABLES), Texts.quote(variable)));
      }
    }
  }

  @Override
  Stream<Trial> trials(long runSeed) {
    List<FermenterFault> faults = FermenterFault.numbered(faultNumbers);
    return variations.stream()
        .flatMap(
            variation -> {
              Trial whole =
                  trial(new PenicillinSimulator(variation, INTERVAL_HOURS, HOURS, runSeed), faults);
              return watched.stream()
                  .map(name -> name.equals(ALL) ? whole : whole.only(cell(variation, name), name));
            });
  }

  private Trial trial(PenicillinSimulator simulator, List<FermenterFault> faults) {
    Map<String, List<SimulatedBatch>> failing = new LinkedHashMap<>();
    faults.forEach(fault -> failing.put(fault.label(), faultyBatches(simulator, fault)));
    return new Trial(
        cell(simulator.variation(), ALL),
        simulator.good("train", mostTraining()),
        simulator.good("tuning", tuning),
        simulator.good("good", good).stream().map(SimulatedBatch::good).toList(),
        failing);
  }

  /** Each run takes up the magnitudes where the last left off, so that none is favoured. */
  private List<SimulatedBatch> faultyBatches(PenicillinSimulator simulator, FermenterFault fault) {
    int earlier = Math.floorMod((simulator.seed() - seed) * faulty, fault.magnitudes().size());
    return IntStream.rangeClosed(1, faulty)
        .parallel()
        .mapToObj(
            number -> {
              String id = SimulatedBatch.id(fault.prefix(), number);
              return simulator.faulty(
                  id, fault, fault.magnitudeOf(earlier + number), simulator.randomOnset(id));
            })
        .toList();
  }

  @Override
  List<Figure> figures() {
    SortedMap<Double, String> groups = new TreeMap<>(Map.of(0.0, Results.GOOD));
    FermenterFault.numbered(faultNumbers)
        .forEach(fault -> groups.put((double) fault.number(), fault.label()));
    List<Figure.Panel> panels =
        variations.stream()
            .flatMap(variation -> watched.stream().map(name -> cell(variation, name)))
            .map(cell -> new Figure.Panel(cell, cell, groups))
            .toList();
    return List.of(new Figure("penicillin", "Fault (0: good batches)", watched.size(), panels));
  }

  private static String cell(Variation variation, String watched) {
    return variation + " " + watched;
  }
}
