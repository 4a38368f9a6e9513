package io.frtm.simulation.comparison;

import io.frtm.core.ageing.RunningOrder;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Model;
import io.frtm.input.Label;
import io.frtm.simulation.comparison.BatchAlarms.FirstAlarm;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two models on the same batches.
 *
 * @param batches in running order
 * @param unmatchedLabels labelled batches that the samples lack
 */
public record ModelComparison(
    Model old,
    Model fresh,
    List<BatchAlarms> batches,
    List<CurveChange> curves,
    List<String> unmatchedLabels) {
  /** How many of some batches each model alarms on. */
  public record AlarmCounts(int batches, long old, long fresh) {
    static AlarmCounts of(List<BatchAlarms> group) {
      return new AlarmCounts(
          group.size(),
          group.stream().filter(batch -> batch.old() != null).count(),
          group.stream().filter(batch -> batch.fresh() != null).count());
    }
  }

  /** The variables that samples need for both. */
  public static List<String> variables(Model old, Model fresh) {
    return Stream.concat(old.variables().stream(), fresh.variables().stream()).distinct().toList();
  }

  /** Throws {@link InputException} if there are labels and none fits a batch. */
  public static ModelComparison of(
      Model old, Model fresh, List<BatchData> samples, Map<String, Label> labels) {
    if (samples.isEmpty()) {
      throw new InputException("the samples hold no batch");
    }
    SortedMap<RunningOrder, BatchAlarms> batches =
        IntStream.range(0, samples.size())
            .parallel()
            .mapToObj(samples::get)
            .collect(
                Collectors.toMap(
                    batch -> new RunningOrder(batch.began(), batch.id()),
                    batch ->
                        new BatchAlarms(
                            batch.id(),
                            labelOf(batch, labels),
                            FirstAlarm.of(old, batch),
                            FirstAlarm.of(fresh, batch)),
                    (first, second) -> first,
                    TreeMap::new));
    Set<String> matched =
        batches.values().stream()
            .flatMap(batch -> Stream.ofNullable(batch.label()))
            .map(Label::batchId)
            .collect(Collectors.toSet());
    if (matched.isEmpty() && !labels.isEmpty()) {
      throw new InputException(
          "no batch is labelled: the samples have %s, and the labels have %s"
              .formatted(
                  Texts.list(batches.values().stream().map(BatchAlarms::batchId).toList()),
                  Texts.list(labels.keySet())));
    }
    return new ModelComparison(
        old,
        fresh,
        List.copyOf(batches.values()),
        CurveChange.between(old, fresh),
        labels.keySet().stream().filter(id -> !matched.contains(id)).toList());
  }

  public AlarmCounts all() {
    return AlarmCounts.of(batches);
  }

  public AlarmCounts labelled(Label.Truth kind) {
    return AlarmCounts.of(ofKind(kind).toList());
  }

  public SortedMap<String, AlarmCounts> byFault() {
    return ofKind(Label.Truth.FAULTY)
        .collect(
            Collectors.groupingBy(
                ModelComparison::faultOf,
                TreeMap::new,
                Collectors.collectingAndThen(Collectors.toList(), AlarmCounts::of)));
  }

  /** By fault, the batches on which only the old model alarms. */
  public SortedMap<String, List<String>> learntAsNormal() {
    return batches.stream()
        .filter(BatchAlarms::isLost)
        .collect(
            Collectors.groupingBy(
                ModelComparison::faultOf,
                TreeMap::new,
                Collectors.mapping(BatchAlarms::batchId, Collectors.toList())));
  }

  private Stream<BatchAlarms> ofKind(Label.Truth kind) {
    return batches.stream().filter(batch -> batch.label() != null && batch.label().kind() == kind);
  }

  private static String faultOf(BatchAlarms batch) {
    return Objects.requireNonNullElse(Objects.requireNonNull(batch.label()).fault(), "(not named)");
  }

  /** Of an id's runs on several units, the first keeps the bare id, and labels name every unit. */
  private static @Nullable Label labelOf(BatchData batch, Map<String, Label> labels) {
    String onUnit = "@" + batch.situations().get(0).unit();
    String id =
        batch.id().endsWith(onUnit)
            ? batch.id().substring(0, batch.id().length() - onUnit.length())
            : batch.id();
    return labels.getOrDefault(id + onUnit, labels.get(id));
  }
}
