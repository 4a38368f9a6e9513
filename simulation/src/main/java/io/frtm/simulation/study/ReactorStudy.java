package io.frtm.simulation.study;

import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.reactor.ReactorFault;
import io.frtm.simulation.reactor.ReactorSimulator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The simulated plant, tidy and with complications. All cells share their random numbers. */
public final class ReactorStudy extends StudyDesign {
  private final Sizes sizes;
  private final Map<String, Set<Complication>> cells = new LinkedHashMap<>();
  private final List<ReactorFault> faults;

  /** Each of {@code cells} is what {@link Complication#parse} reads. */
  public ReactorStudy(Sizes sizes, List<String> cells, List<ReactorFault> faults) {
    this.sizes = sizes;
    this.faults = faults;
    cells.forEach(cell -> this.cells.put(cell, Complication.parse(cell)));
  }

  @Override
  Stream<Trial> trials(int run, long runSeed) {
    int train = sizes.mostTraining();
    return cells.entrySet().stream()
        .map(
            cell -> {
              ReactorSimulator plant = new ReactorSimulator(cell.getValue(), runSeed);
              return Trial.of(
                  cell.getKey(),
                  sizes,
                  plant.train(train),
                  plant.tuning(train, sizes.tuning()),
                  plant.test(train + sizes.tuning(), sizes.good(), faults, sizes.faulty()));
            });
  }
}
