package io.frtm.flink;

import io.frtm.core.data.Rejection;
import io.frtm.input.options.RejectionTally;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.HashMap;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.Accumulator;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Passes rejections on, and counts them by reason in the job's metrics and in its result. */
public final class RejectionCount extends RichMapFunction<Rejection, Rejection> {
  private static final long serialVersionUID = 1L;
  private static final String ACCUMULATOR = "rejections";

  private final Total total = new Total();
  private final HashMap<String, Counter> counters = new HashMap<>();

  private RejectionCount() {}

  public static DataStream<Rejection> on(DataStream<Rejection> rejections) {
    return rejections
        .map(new RejectionCount(), RejectionCodec.TYPE)
        .setParallelism(rejections.getExecutionEnvironment().getParallelism())
        .name("count rejections")
        .uid("count-rejections");
  }

  /** The rejections that a finished job counted. */
  public static RejectionTally of(JobExecutionResult result) {
    RejectionTally tally = result.getAccumulatorResult(ACCUMULATOR);
    return tally == null ? new RejectionTally() : tally;
  }

  @Override
  public void open(OpenContext context) {
    getRuntimeContext().addAccumulator(ACCUMULATOR, total);
  }

  @Override
  public Rejection map(Rejection rejection) {
    total.add(rejection);
    counters.computeIfAbsent(rejection.reason(), this::counter).inc();
    return rejection;
  }

  private Counter counter(String reason) {
    MetricGroup metrics = getRuntimeContext().getMetricGroup().addGroup("frtm");
    return metrics.addGroup("reason", reason).counter("rejections");
  }

  /** Locked, because Flink's heartbeat reads it while the task adds to it. */
  private static final class Total implements Accumulator<Rejection, RejectionTally> {
    private static final long serialVersionUID = 1L;

    private RejectionTally tally = new RejectionTally();

    @Override
    public synchronized void add(Rejection rejection) {
      tally.add(rejection);
    }

    @Override
    public synchronized RejectionTally getLocalValue() {
      RejectionTally copy = new RejectionTally();
      copy.addAll(tally);
      return copy;
    }

    @Override
    public synchronized void resetLocal() {
      tally = new RejectionTally();
    }

    @Override
    public synchronized void merge(Accumulator<Rejection, RejectionTally> other) {
      tally.addAll(other.getLocalValue());
    }

    @Override
    public Total clone() {
      Total copy = new Total();
      copy.merge(this);
      return copy;
    }

    private synchronized void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
    }
  }
}
