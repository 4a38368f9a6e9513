package io.frtm.input;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.input.batch.BatchAssembler;
import io.frtm.input.batch.StoredBatches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads whole batches without Flink, at about 20 bytes of heap a row. */
public final class Batches {
  private Batches() {}

  /** Every batch that has a sample, in order of id. */
  public static List<BatchData> read(
      ReadPlan plan, double numberUnitSeconds, Consumer<Rejection> rejections) {
    List<BatchData> batches = new StoredBatches();
    assemble(
        plan,
        rejections,
        (id, rows) -> {
          Builder builder = new Builder(id, plan.variables(), numberUnitSeconds);
          rows.finish(builder, rejections);
          BatchData batch = builder.build();
          if (batch.size() > 0) {
            batches.add(batch);
          }
        });
    return Collections.unmodifiableList(batches);
  }

  /** Every batch's samples in order, by id. Unlike {@link #read}, this holds all on the heap. */
  public static SortedMap<String, List<Sample>> samples(
      ReadPlan plan, Consumer<Rejection> rejections) {
    SortedMap<String, List<Sample>> batches = new TreeMap<>();
    assemble(
        plan,
        rejections,
        (id, rows) ->
            rows.finish(
                sample -> batches.computeIfAbsent(id, first -> new ArrayList<>()).add(sample),
                rejections));
    return batches;
  }

  private static void assemble(
      ReadPlan plan, Consumer<Rejection> rejections, BiConsumer<String, BatchAssembler> finish) {
    BatchAssembler shared = plan.assembler();
    Map<String, BatchAssembler> assemblers = new HashMap<>();
    Consumer<Sample> grouping =
        sample -> assemblers.computeIfAbsent(sample.batchId(), id -> shared.another()).add(sample);
    int files = plan.files().size();
    for (int file = 0; file < files; file++) {
      try (SampleReader reader = plan.open(file)) {
        boolean more = true;
        while (more) {
          more = reader.next(grouping, rejections);
        }
      }
    }
    for (String id : new TreeSet<>(assemblers.keySet())) {
      finish.accept(id, Objects.requireNonNull(assemblers.remove(id)));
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
