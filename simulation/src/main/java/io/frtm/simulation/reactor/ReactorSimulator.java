package io.frtm.simulation.reactor;

import io.frtm.core.data.Situation;
import io.frtm.simulation.Seeds;
import io.frtm.simulation.SimulatedBatch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws batches of about five hours, with timestamps. A batch is fixed by the seed, its id and its
 * place in running order, and a faulty one follows the good batch of the same id until the onset.
 */
public record ReactorSimulator(Set<Complication> complications, long seed) {
  public static final List<String> VARIABLES =
      Stream.of(Sensor.values()).map(Sensor::label).toList();
  public static final String QUALITY = "viscosity";
  private static final List<Vessel> VESSELS = List.of(Vessel.values());
  private static final double SAMPLE_SECONDS = 15;
  private static final long FIRST_START = Instant.parse("2025-01-06T06:00:00Z").getEpochSecond();
  private static final double START_SECONDS_APART = 12 * 3600;
  private static final double LABORATORY_NOISE = 0.8;
  private static final double FOULING_PER_BATCH = 0.0015;
  private static final int RECALIBRATED_AFTER = 20;
  private static final int HIDDEN_EVERY = 20;
  private static final int RARE_EVERY = 8;
  private static final int RARE_BATCHES = 5;

  /** A batch to be drawn, with its number in running order. */
  private record Order(
      String id,
      int place,
      Vessel vessel,
      @Nullable ReactorFault fault,
      boolean staged,
      boolean recalibrated) {}

  /** The first batches that the plant ran: {@code train-0001} and so on. */
  public Stream<SimulatedBatch> train(int count) {
    return history("train", 0, count);
  }

  /** The batches that follow {@code earlier} training batches. */
  public Stream<SimulatedBatch> tuning(int earlier, int count) {
    return history("tuning", earlier, count);
  }

  /** Good batches and {@code each} of every fault, mixed, that follow {@code earlier} others. */
  public Stream<SimulatedBatch> test(int earlier, int good, List<ReactorFault> faults, int each) {
    Map<String, ReactorFault> faultOf = new LinkedHashMap<>();
    for (ReactorFault fault : faults) {
      IntStream.rangeClosed(1, each)
          .forEach(number -> faultOf.put(SimulatedBatch.id(fault.toString(), number), fault));
    }
    List<String> ids = new ArrayList<>(faultOf.keySet());
    IntStream.rangeClosed(1, good).forEach(number -> ids.add(SimulatedBatch.id("good", number)));
    if (!faultOf.isEmpty()) {
      Collections.shuffle(ids, Seeds.stream(seed, "running order"));
    }
    boolean staged = !has(Complication.NO_STAGES) && !has(Complication.NO_TEST_STAGES);
    return IntStream.range(0, ids.size())
        .mapToObj(
            index ->
                run(
                    new Order(
                        ids.get(index),
                        earlier + index,
                        VESSELS.get(index % vessels()),
                        faultOf.get(ids.get(index)),
                        staged,
                        has(Complication.RECALIBRATION) && index >= RECALIBRATED_AFTER)));
  }

  /** One batch in the first vessel, as the plant's first; a good one if {@code fault} is null. */
  public SimulatedBatch batch(String id, @Nullable ReactorFault fault) {
    return run(new Order(id, 0, Vessel.R1, fault, !has(Complication.NO_STAGES), false));
  }

  private Stream<SimulatedBatch> history(String prefix, int earlier, int count) {
    return IntStream.range(earlier, earlier + count)
        .mapToObj(
            place ->
                run(
                    new Order(
                        SimulatedBatch.id(prefix, place - earlier + 1),
                        place,
                        vesselInHistory(place),
                        hiddenFault(place + 1),
                        !has(Complication.NO_STAGES),
                        false)));
  }

  private @Nullable ReactorFault hiddenFault(int number) {
    ReactorFault[] all = ReactorFault.values();
    return has(Complication.HIDDEN_FAULTS) && number % HIDDEN_EVERY == 0
        ? all[Math.floorMod(seed + number / HIDDEN_EVERY, all.length)]
        : null;
  }

  private int vessels() {
    if (has(Complication.FOUR_VESSELS)) {
      return 4;
    }
    return has(Complication.TWO_VESSELS) || has(Complication.RARE_VESSEL) ? 2 : 1;
  }

  private Vessel vesselInHistory(int place) {
    if (!has(Complication.RARE_VESSEL)) {
      return VESSELS.get(place % vessels());
    }
    boolean rare = place % RARE_EVERY == 1 && place < RARE_EVERY * RARE_BATCHES;
    return VESSELS.get(rare ? vessels() - 1 : place % (vessels() - 1));
  }

  private SimulatedBatch run(Order order) {
    String id = order.id();
    double fouling = has(Complication.FOULING) ? 1 + FOULING_PER_BATCH * order.place() : 1;
    boolean hotter = has(Complication.GRADES) && Seeds.stream(seed, id + "/grade").nextInt(6) == 0;
    Lot lot = Lot.draw(Seeds.stream(seed, id), order.vessel().heatTransfer / fouling, hotter);
    Mishap mishap = new Mishap(order.fault(), Seeds.stream(seed, id + "/fault"));
    Reactor reactor = new Reactor(lot, Seeds.stream(seed, id + "/supplies"));
    Sequencer recipe =
        new Sequencer(
            lot, complications, mishap.skipsCure(), Seeds.stream(seed, id + "/operators"));
    Historian historian = new Historian(complications, Seeds.stream(seed, id + "/historian"));
    Random meters = Seeds.stream(seed, id + "/meters");
    double[] zeros = zeros(order, meters);
    double laboratoryError = LABORATORY_NOISE * meters.nextGaussian();
    double[] readings = new double[zeros.length];
    double seconds = 0;
    do {
      mishap.watch(recipe, seconds);
      for (Sensor sensor : Sensor.values()) {
        readings[sensor.column()] =
            mishap.reading(
                sensor,
                reactor.truth(sensor) + zeros[sensor.column()],
                sensor.noise * meters.nextGaussian(),
                seconds);
      }
      historian.add(
          seconds,
          readings,
          new Situation(
              order.vessel().name(),
              order.staged() ? recipe.stage().label : null,
              recipe.isHeld()));
      reactor.advance(recipe.demand(), mishap, SAMPLE_SECONDS / 60);
      seconds += SAMPLE_SECONDS;
    } while (recipe.advance(reactor, SAMPLE_SECONDS / 60));
    return new SimulatedBatch(
        historian.batch(id, FIRST_START + START_SECONDS_APART * order.place()),
        Objects.toString(order.fault(), ""),
        mishap.onset(),
        mishap.symptom(),
        Map.of(QUALITY, 100 * reactor.thickness() + laboratoryError));
  }

  private static double[] zeros(Order order, Random meters) {
    double[] zeros =
        Stream.of(Sensor.values())
            .mapToDouble(
                sensor -> order.vessel().zero(sensor) + sensor.zeroSpread * meters.nextGaussian())
            .toArray();
    if (order.recalibrated()) {
      zeros[Sensor.PRESSURE.column()] += Sensor.PRESSURE.bias / 2;
    }
    return zeros;
  }

  private boolean has(Complication complication) {
    return complications.contains(complication);
  }
}
