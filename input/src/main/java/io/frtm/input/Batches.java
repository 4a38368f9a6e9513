package io.frtm.input;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.batch.BatchAssembler;
import io.frtm.input.batch.StoredBatches;
import io.frtm.input.options.RejectionTally;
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
        rows -> finish(rows, plan.variables(), numberUnitSeconds, batches::add, rejections));
    return Collections.unmodifiableList(batches);
  }

  /** The same, with a note on what was rejected. Throws if that is most of the rows. */
  public static List<BatchData> readOrRefuse(
      ReadPlan plan, double numberUnitSeconds, Consumer<String> notes) {
    RejectionTally rejections = new RejectionTally();
    List<BatchData> batches = read(plan, numberUnitSeconds, rejections::add);
    if (rejections.total() > 0) {
      notes.accept(rejections.summary());
    }
    rejections.requireMostlyReadable(batches.stream().mapToLong(BatchData::size).sum());
    return batches;
  }

  /** Every batch's samples in order, by id. Unlike {@link #read}, this holds all on the heap. */
  public static SortedMap<String, List<Sample>> samples(
      ReadPlan plan, Consumer<Rejection> rejections) {
    SortedMap<String, List<Sample>> batches = new TreeMap<>();
    assemble(
        plan,
        rejections,
        rows ->
            rows.finish(
                sample ->
                    batches
                        .computeIfAbsent(sample.batchId(), first -> new ArrayList<>())
                        .add(sample),
                rejections));
    return batches;
  }

  /** Gives each batch that an assembler's rows make, unless it has no sample. */
  public static void finish(
      BatchAssembler rows,
      List<String> variables,
      double numberUnitSeconds,
      Consumer<BatchData> batches,
      Consumer<Rejection> rejections) {
    Map<String, BatchCollector> runs = new TreeMap<>();
    rows.finishRuns(
        name ->
            runs.computeIfAbsent(name, id -> new BatchCollector(id, variables, numberUnitSeconds)),
        rejections);
    runs.values().stream()
        .map(BatchCollector::build)
        .filter(batch -> batch.size() > 0)
        .forEach(batches);
  }

  private static void assemble(
      ReadPlan plan, Consumer<Rejection> rejections, Consumer<BatchAssembler> finish) {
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
      finish.accept(Objects.requireNonNull(assemblers.remove(id)));
    }
  }

  /** Collects the ordered samples of one batch. Its clock starts at the first. */
  public static final class BatchCollector implements Consumer<Sample> {
    /** In 1981. An earlier time is a time of day or an elapsed one, and has no date. */
    private static final double FIRST_DATE = 3.5e8;

    private static final double DAY = 86_400;
    private static final double SERIAL_1970 = 25_569;

    private final String id;
    private final List<String> variables;
    private final double numberUnitSeconds;
    private final List<double[]> values = new ArrayList<>();
    private final List<Situation> situations = new ArrayList<>();
    private double[] seconds = new double[16];
    private @Nullable SampleTime start;

    public BatchCollector(String id, List<String> variables, double numberUnitSeconds) {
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
      situations.add(sample.situation());
    }

    public BatchData build() {
      return new BatchData(
          id,
          variables,
          Arrays.copyOf(seconds, values.size()),
          values.toArray(double[][]::new),
          List.copyOf(situations),
          began());
    }

    private double began() {
      if (start == null) {
        return Double.NaN;
      }
      double unit = start.unitSeconds(numberUnitSeconds);
      double since1970 = (start.number() - (unit == DAY ? SERIAL_1970 : 0)) * unit;
      return since1970 >= FIRST_DATE ? since1970 : Double.NaN;
    }
  }
}
