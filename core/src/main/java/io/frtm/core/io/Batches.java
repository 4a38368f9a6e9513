package io.frtm.core.io;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.io.batch.BatchAssembler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads whole batches into memory, without Flink. */
public final class Batches {
  private Batches() {}

  /** Every batch that has a sample, in order of id. */
  public static List<BatchData> read(
      ReadPlan plan, double numberUnitSeconds, Consumer<Rejection> rejections) {
    SortedMap<String, Builder> builders = new TreeMap<>();
    assemble(
        plan,
        id ->
            builders.computeIfAbsent(
                id, key -> new Builder(id, plan.variables(), numberUnitSeconds)),
        rejections);
    return builders.values().stream()
        .map(Builder::build)
        .filter(batch -> batch.size() > 0)
        .toList();
  }

  /** Every batch's samples in order, by id. */
  public static SortedMap<String, List<Sample>> samples(
      ReadPlan plan, Consumer<Rejection> rejections) {
    SortedMap<String, List<Sample>> batches = new TreeMap<>();
    assemble(plan, id -> batches.computeIfAbsent(id, key -> new ArrayList<>())::add, rejections);
    batches.values().removeIf(List::isEmpty);
    return batches;
  }

  private static void assemble(
      ReadPlan plan, Function<String, Consumer<Sample>> targets, Consumer<Rejection> rejections) {
    Map<String, BatchAssembler> assemblers = new HashMap<>();
    Consumer<Sample> grouping =
        sample -> assemblers.computeIfAbsent(sample.batchId(), id -> plan.assembler()).add(sample);
    int files = plan.files().size();
    for (int file = 0; file < files; file++) {
      try (SampleReader reader = plan.open(file)) {
        boolean more = true;
        while (more) {
          more = reader.next(grouping, rejections);
        }
      }
    }
    TreeMap<String, BatchAssembler> remaining = new TreeMap<>(assemblers);
    assemblers.clear();
    for (var batch = remaining.pollFirstEntry();
        batch != null;
        batch = remaining.pollFirstEntry()) {
      batch.getValue().finish(targets.apply(batch.getKey()), rejections);
    }
  }

  /** Collects the ordered samples of one batch. Its clock starts at the first. */
  public static final class Builder implements Consumer<Sample> {
    private final String id;
    private final List<String> variables;
    private final double numberUnitSeconds;
    private final List<double[]> values = new ArrayList<>();
    private double[] seconds = new double[16];
    private @Nullable SampleTime start;

    public Builder(String id, List<String> variables, double numberUnitSeconds) {
      this.id = id;
      this.variables = variables;
      this.numberUnitSeconds = numberUnitSeconds;
    }

    @Override
    public void accept(Sample sample) {
      if (sample.isBareEnd()) {
        return;
      }
      if (start == null) {
        start = sample.time();
      }
      if (values.size() == seconds.length) {
        seconds = Arrays.copyOf(seconds, 2 * seconds.length);
      }
      seconds[values.size()] = sample.time().secondsSince(start, numberUnitSeconds);
      values.add(sample.values());
    }

    public BatchData build() {
      return new BatchData(
          id, variables, Arrays.copyOf(seconds, values.size()), values.toArray(double[][]::new));
    }
  }
}
