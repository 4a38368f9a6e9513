package io.frtm.simulation.study;

import io.frtm.core.ageing.RunningOrder;
import io.frtm.core.ageing.StalenessWatch;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.SampleTime;
import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.evaluation.Replay;
import io.frtm.simulation.evaluation.TextTable;
import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.reactor.ReactorFault;
import io.frtm.simulation.reactor.ReactorSimulator;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Monitors batches in running order, and notes when the model is called stale. */
public final class AgeingStudy {
  private static final int ALARMS_TOO_MANY = 10;
  private static final int GOOD_FOR_EACH_FAULTY = 19;

  private final TextTable table =
      new TextTable(
          List.of(
              "Plant",
              "Seed",
              "Trained on",
              "Warned",
              "Batches",
              "Good that alarm",
              "Tenth at",
              "Notice at",
              "Named"));

  /**
   * Trains on the plant's first batches and monitors the next, of which about 5 % are faulty.
   *
   * @param last if above 0, trains again on so many of the latest good ones, and monitors as many
   *     more
   */
  public void addPlant(String cell, int train, int batches, int last, long seed) {
    ReactorSimulator plant = new ReactorSimulator(Complication.parse(cell), seed);
    List<ReactorFault> faults = List.of(ReactorFault.values());
    int each = Math.round((float) batches / (GOOD_FOR_EACH_FAULTY + 1) / faults.size());
    List<BatchData> training = plant.train(train).map(SimulatedBatch::data).toList();
    List<SimulatedBatch> later =
        plant.test(train, batches + last - each * faults.size(), faults, each).toList();
    add(
        cell,
        seed,
        training,
        later.subList(0, batches),
        last,
        later.subList(batches, later.size()));
  }

  /** The same for a recorded set, which is trained again halfway through its test batches. */
  public void add(DataFolder set, int last) {
    List<SimulatedBatch> later =
        set.labelled().stream()
            .sorted(
                Comparator.comparing(
                    batch -> new RunningOrder(batch.data().began(), batch.data().id())))
            .toList();
    int half = later.size() / 2;
    add(
        set.name(),
        1,
        set.training(),
        later.subList(0, half),
        last,
        later.subList(half, Math.min(later.size(), half + last)));
  }

  public String table() {
    return table.plain();
  }

  private void add(
      String name,
      long seed,
      List<BatchData> training,
      List<SimulatedBatch> later,
      int last,
      List<SimulatedBatch> afterwards) {
    TrainingOptions options = TrainingOptions.of(Method.FRTM, Settings.defaults(), seed);
    watch(
        List.of(name, String.valueOf(seed), "first " + training.size()), training, options, later);
    if (last > 0) {
      List<BatchData> all =
          Stream.concat(
                  training.stream(),
                  later.stream().filter(batch -> !batch.isFaulty()).map(SimulatedBatch::data))
              .toList();
      watch(
          List.of(name, String.valueOf(seed), "last " + last),
          all,
          options.withLast(last),
          afterwards);
    }
  }

  private void watch(
      List<String> keys,
      List<BatchData> training,
      TrainingOptions options,
      List<SimulatedBatch> batches) {
    Model model = Trainer.train(TrainingSet.inProcess(training, List.of()), options, pass -> {});
    List<BatchSummary> summaries =
        batches.parallelStream()
            .map(batch -> Replay.of(model, batch.data()).ending().summary())
            .toList();
    StalenessWatch watch = new StalenessWatch();
    List<String> notice = List.of("-", "");
    for (int place = 0; place < batches.size() && !watch.isStale(); place++) {
      BatchData batch = batches.get(place).data();
      Event ended =
          new Event(
              batch.id(),
              batch.id(),
              batch.situations().get(0),
              SampleTime.ofWhole(place),
              0,
              model.id(),
              null,
              summaries.get(place),
              null);
      String at = String.valueOf(place + 1);
      notice = watch.add(ended).map(given -> List.of(at, named(given))).orElse(notice);
    }
    int[] good =
        IntStream.range(0, batches.size())
            .filter(place -> !batches.get(place).isFaulty())
            .toArray();
    int[] alarmed = IntStream.of(good).filter(place -> summaries.get(place).alarms() > 0).toArray();
    boolean warned = Objects.requireNonNull(model.content().outlook()).driftWarning() != null;
    List<String> figures =
        List.of(
            warned ? "yes" : "no",
            String.valueOf(batches.size()),
            alarmed.length + " of " + good.length,
            alarmed.length < ALARMS_TOO_MANY
                ? "-"
                : String.valueOf(alarmed[ALARMS_TOO_MANY - 1] + 1));
    table.add(Stream.of(keys, figures, notice).flatMap(List::stream).toList());
  }

  private static String named(Notice notice) {
    return notice.contributions().stream()
            .map(part -> part.name() + " " + part.direction())
            .collect(Collectors.joining(", "))
        + (notice.units().isEmpty() ? "" : " on " + String.join(", ", notice.units()));
  }
}
