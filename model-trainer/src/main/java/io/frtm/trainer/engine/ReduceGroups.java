package io.frtm.trainer.engine;

import io.frtm.core.data.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/**
 * The reduce side of a pass, as a Flink function. In batch mode a group's rows and then its timer
 * come before the next group's rows. On a cluster a result leaves in numbered pieces, since Flink
 * limits the size of a record that goes to the client.
 */
final class ReduceGroups<V extends Serializable>
    extends KeyedProcessFunction<String, Shipment, Tuple3<String, Integer, byte[]>> {
  private static final long serialVersionUID = 1L;
  private static final int PIECE_BYTES = 1 << 19;

  /** What goes to the client: the pass's result, or its refusal of the input. */
  record Reduced(Group group, Serializable result) implements Serializable {}

  private final Assignment<V> assignment;
  private transient @Nullable List<Shipment> rows;

  ReduceGroups(Assignment<V> assignment) {
    this.assignment = assignment;
  }

  @Override
  public void processElement(
      Shipment row, Context context, Collector<Tuple3<String, Integer, byte[]>> out) {
    if (rows == null) {
      rows = new ArrayList<>();
      context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
    }
    rows.add(row);
  }

  @Override
  public void onTimer(
      long time, OnTimerContext context, Collector<Tuple3<String, Integer, byte[]>> out)
      throws IOException {
    Group group = Objects.requireNonNull(rows).get(0).group();
    List<Row<V>> sorted =
        rows.stream().sorted(Comparator.comparing(Shipment::batch)).map(this::row).toList();
    rows = null;
    Serializable result;
    try {
      result = assignment.pass().reduce(group, sorted);
    } catch (InputException e) {
      // Bad input is an answer; as a failure, a cluster would restart the job over and over.
      result = e;
    }
    if (!assignment.isShipped()) {
      assignment.results().add(new Reduced(group, result));
      return;
    }
    byte[] bytes = InstantiationUtil.serializeObject(new Reduced(group, result));
    for (int from = 0; from < bytes.length; from += PIECE_BYTES) {
      byte[] piece = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + PIECE_BYTES));
      out.collect(Tuple3.of(context.getCurrentKey(), from, piece));
    }
  }

  @SuppressWarnings("unchecked") // The same pass mapped the value.
  private Row<V> row(Shipment shipment) {
    return new Row<>(shipment.batch(), (V) shipment.value());
  }
}
