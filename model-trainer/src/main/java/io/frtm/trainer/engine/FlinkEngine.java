package io.frtm.trainer.engine;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import io.frtm.flink.CodecType;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.flink.FileInput;
import io.frtm.flink.RejectionCount;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.RejectionTally;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.streaming.api.datastream.CachedDataStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.FlinkRuntimeException;
import org.apache.flink.util.InstantiationUtil;

/** Runs each pass as a Flink batch job. The batches are read once, and stay in the cluster. */
public final class FlinkEngine implements Engine, AutoCloseable {
  private final StreamExecutionEnvironment env;
  private final boolean ships;
  private final List<CachedDataStream<TrainingBatch>> sets = new ArrayList<>();

  /** Takes an environment in batch mode. */
  public FlinkEngine(StreamExecutionEnvironment env) {
    this(env, !EmbeddedFlink.runs(env));
  }

  FlinkEngine(StreamExecutionEnvironment env, boolean ships) {
    this.env = env;
    this.ships = ships;
    // Passes are plain records; the cleaner would only walk their large arrays.
    env.getConfig().disableClosureCleaner();
  }

  /** Reads the training or the tuning set, and returns the rows that it had to reject. */
  public RejectionTally load(ReadPlan plan, boolean tuning, double numberUnitSeconds) {
    FileInput<BatchData> input =
        FileInput.batches(
            env, plan, numberUnitSeconds, new CodecType<>(new TrainingBatchCodec.Data()));
    RejectionCount.on(input.rejections());
    CachedDataStream<TrainingBatch> set =
        input
            .records()
            .map(data -> new TrainingBatch(data, tuning), new CodecType<>(new TrainingBatchCodec()))
            .setParallelism(env.getParallelism())
            .cache();
    set.sinkTo(new DiscardingSink<>()).setParallelism(env.getParallelism());
    sets.add(set);
    try {
      return RejectionCount.of(env.execute("frtm train: Reading the batches"));
    } catch (Exception e) {
      throw new FlinkRuntimeException("reading the batches failed", e);
    }
  }

  @Override
  public <V extends Serializable, R extends Serializable> SortedMap<Group, R> run(
      Pass<TrainingBatch, V, R> pass) {
    String jobName = "frtm train: " + pass.name();
    SortedMap<Group, R> joined = new TreeMap<>();
    try (Assignment<V> assignment = new Assignment<>(pass, ships)) {
      if (ships) {
        collect(reduce(assignment), jobName, joined);
      } else {
        reduce(assignment).sinkTo(new DiscardingSink<>()).setParallelism(env.getParallelism());
        env.execute(jobName);
        assignment.results().stream()
            .sorted(Comparator.comparing(ReduceGroups.Reduced::group))
            .forEach(reduced -> add(reduced, joined));
      }
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      throw new FlinkRuntimeException(pass.name() + " failed", e);
    }
    return joined;
  }

  private <V extends Serializable> DataStream<Tuple3<String, Integer, byte[]>> reduce(
      Assignment<V> assignment) {
    // Left unset, the batch scheduler would choose a parallelism from the size of the data.
    int parallelism = env.getParallelism();
    return sets.stream()
        .<DataStream<Shipment>>map(
            set ->
                set.flatMap(new MapBatches<>(assignment), new CodecType<>(new Shipment.Bytes()))
                    .setParallelism(parallelism)
                    .name("map batches"))
        .reduce(FlinkEngine::union)
        .orElseThrow()
        .keyBy(
            row -> row.group().segment() + " " + row.group().subject() + " " + row.group().index(),
            Types.STRING)
        .process(
            new ReduceGroups<>(assignment),
            Types.TUPLE(Types.STRING, Types.INT, Types.PRIMITIVE_ARRAY(Types.BYTE)))
        .setParallelism(parallelism)
        .name("reduce groups");
  }

  private static <R extends Serializable> void collect(
      DataStream<Tuple3<String, Integer, byte[]>> results, String jobName, Map<Group, R> into)
      throws Exception {
    Map<String, Map<Integer, byte[]>> pieces = new TreeMap<>();
    CloseableIterator<Tuple3<String, Integer, byte[]>> collected =
        results.executeAndCollect(jobName);
    collected.forEachRemaining(
        piece ->
            pieces.computeIfAbsent(piece.f0, group -> new TreeMap<>()).put(piece.f1, piece.f2));
    collected.close();
    for (Map<Integer, byte[]> group : pieces.values()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      group.values().forEach(bytes::writeBytes);
      group.clear();
      add(
          InstantiationUtil.deserializeObject(
              bytes.toByteArray(), FlinkEngine.class.getClassLoader()),
          into);
    }
  }

  /** Frees the cluster's copy of the batches. */
  @Override
  public void close() {
    try {
      for (CachedDataStream<TrainingBatch> set : sets) {
        set.invalidate();
      }
    } catch (Exception e) {
      throw new FlinkRuntimeException("freeing the cached batches failed", e);
    }
  }

  @SuppressWarnings("unchecked") // The generic array that union's varargs make holds one stream.
  private static DataStream<Shipment> union(
      DataStream<Shipment> first, DataStream<Shipment> second) {
    return first.union(second);
  }

  @SuppressWarnings("unchecked") // The pass that made the result fixes the type.
  private static <R extends Serializable> void add(
      ReduceGroups.Reduced reduced, Map<Group, R> into) {
    if (reduced.result() instanceof InputException refusal) {
      throw refusal;
    }
    into.put(reduced.group(), (R) reduced.result());
  }
}
