package io.frtm.simulation.study;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.penicillin.CultureVariation;
import io.frtm.simulation.penicillin.FermenterFault;
import io.frtm.simulation.penicillin.PenicillinSimulator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 4 of the paper. */
public final class PenicillinStudy extends StudyDesign {
  private static final double INTERVAL_HOURS = 0.2;
  private static final double HOURS = 100;
  private static final String ALL = "all";

  private final Sizes sizes;
  private final Set<CultureVariation> variations;
  private final Set<String> watched;
  private final List<FermenterFault> faults;

  /** Each of {@code watched} is a variable to monitor alone, or {@code all}. */
  public PenicillinStudy(
      Sizes sizes,
      Set<CultureVariation> variations,
      Set<String> watched,
      List<FermenterFault> faults) {
    this.sizes = sizes;
    this.variations = variations;
    this.watched = watched;
    this.faults = faults;
    for (String variable : watched) {
      if (!variable.equals(ALL) && !PenicillinSimulator.VARIABLES.contains(variable)) {
        throw new InputException(
            "--watch takes 'all' or any of %s, not %s"
                .formatted(Texts.list(PenicillinSimulator.VARIABLES), Texts.quote(variable)));
      }
    }
  }

  @Override
  Stream<Trial> trials(int run, long runSeed) {

    return variations.stream()
        .flatMap(
            variation -> {
              Trial whole =
                  trial(new PenicillinSimulator(variation, INTERVAL_HOURS, HOURS, runSeed), run);
              return watched.stream()
                  .map(name -> name.equals(ALL) ? whole : whole.only(cell(variation, name), name));
            });
  }

  private Trial trial(PenicillinSimulator simulator, int run) {
    Map<String, List<SimulatedBatch>> failing = new LinkedHashMap<>();
    faults.forEach(fault -> failing.put(fault.label(), faultyBatches(simulator, fault, run)));
    return new Trial(
        cell(simulator.variation(), ALL),
        sizes.train(),
        simulator.good("train", sizes.mostTraining()),
        simulator.good("tuning", sizes.tuning()),
        simulator.good("good", sizes.good()).stream().map(SimulatedBatch::good).toList(),
        failing,
        Map.of());
  }

  /** Each run takes up the magnitudes where the last left off, so that none is favoured. */
  private List<SimulatedBatch> faultyBatches(
      PenicillinSimulator simulator, FermenterFault fault, int run) {
    int earlier = Math.floorMod((long) run * sizes.faulty(), fault.magnitudes().size());
    return IntStream.rangeClosed(1, sizes.faulty())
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
    faults.forEach(fault -> groups.put((double) fault.number(), fault.label()));
    List<Figure.Panel> panels =
        variations.stream()
            .flatMap(variation -> watched.stream().map(name -> cell(variation, name)))
            .map(cell -> new Figure.Panel(cell, cell, groups))
            .toList();
    return List.of(new Figure("penicillin", "Fault (0: good batches)", watched.size(), panels));
  }

  private static String cell(CultureVariation variation, String watched) {
    return variation + " " + watched;
  }
}
