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
 * come before the next group's rows. A result leaves in numbered pieces, since Flink limits the
 * size of a record that goes to the client.
 */
final class ReduceGroups
    extends KeyedProcessFunction<Integer, Row, Tuple3<Integer, Integer, byte[]>> {
  private static final long serialVersionUID = 1L;
  private static final int PIECE_BYTES = 1 << 19;

  private final Pass<?> pass;
  private transient @Nullable List<Row> rows;

  ReduceGroups(Pass<?> pass) {
    this.pass = pass;
  }

  @Override
  public void processElement(
      Row row, Context context, Collector<Tuple3<Integer, Integer, byte[]>> out) {
    if (rows == null) {
      rows = new ArrayList<>();
      context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
    }
    rows.add(row);
  }

  @Override
  public void onTimer(
      long time, OnTimerContext context, Collector<Tuple3<Integer, Integer, byte[]>> out)
      throws IOException {
    List<Row> group = Objects.requireNonNull(rows);
    rows = null;
    group.sort(Comparator.comparing(Row::batch));
    Serializable result;
    try {
      result = pass.reduce(context.getCurrentKey(), group);
    } catch (InputException e) {
      // Bad input is an answer; as a failure, a cluster would restart the job over and over.
      result = e;
    }
    byte[] bytes = InstantiationUtil.serializeObject(result);
    for (int from = 0; from < bytes.length; from += PIECE_BYTES) {
      byte[] piece = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + PIECE_BYTES));
      out.collect(Tuple3.of(context.getCurrentKey(), from, piece));
    }
  }
}
