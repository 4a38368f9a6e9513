package io.frtm.flink;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.batch.BatchAssembler;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * The files of a plan as bounded streams, for an environment in batch mode. Files are read in
 * parallel, and Flink's sorter, which spills to disk, brings the rows of each batch together.
 *
 * @param records partitioned by batch id
 */
public record FileInput<T>(DataStream<T> records, DataStream<Rejection> rejections) {
  private static final OutputTag<Rejection> REJECTED =
      new OutputTag<>("unreadable", RejectionCodec.TYPE);

  /** Every sample. Those of one batch come together and in order. */
  public static FileInput<Sample> samples(StreamExecutionEnvironment env, ReadPlan plan) {
    return read(
        env,
        plan,
        SampleCodec.TYPE,
        (rows, out, rejections) -> rows.finish(out::collect, rejections));
  }

  /** Every batch that has a sample, whole. */
  public static FileInput<BatchData> batches(
      StreamExecutionEnvironment env,
      ReadPlan plan,
      double numberUnitSeconds,
      TypeInformation<BatchData> type) {
    ArrayList<String> variables = new ArrayList<>(plan.variables());
    return read(
        env,
        plan,
        type,
        (rows, out, rejections) ->
            Batches.finish(rows, variables, numberUnitSeconds, out::collect, rejections));
  }

  private static <T> FileInput<T> read(
      StreamExecutionEnvironment env, ReadPlan plan, TypeInformation<T> type, Finish<T> finish) {
    int files = plan.files().size();
    // Left unset, the batch scheduler would choose a parallelism from the size of the data.
    int readers = Math.max(1, Math.min(files, env.getParallelism()));
    SingleOutputStreamOperator<T> records =
        env.fromSequence(0, Math.max(0, files - 1))
            .setParallelism(readers)
            .name("files")
            .uid("files")
            .flatMap(
                (Long file, Collector<Bundle> out) -> {
                  if (file < files) {
                    Bundler.read(plan, file.intValue(), out);
                  }
                },
                Bundle.TYPE)
            .setParallelism(readers)
            .name("read")
            .uid("read")
            .keyBy(Bundle::batchId, Types.STRING)
            .process(new Assemble<>(plan, finish), type)
            .setParallelism(env.getParallelism())
            .name("order")
            .uid("order");
    return new FileInput<>(records, records.getSideOutput(REJECTED));
  }

  /** What becomes of a batch once all its rows are there. */
  private interface Finish<T> extends Serializable {
    void apply(BatchAssembler rows, Collector<T> out, Consumer<Rejection> rejections);
  }

  /** In batch mode a key's records and then its timer come before the next key's records. */
  private static final class Assemble<T> extends KeyedProcessFunction<String, Bundle, T> {
    private static final long serialVersionUID = 1L;

    private final ReadPlan plan;
    private final Finish<T> finish;
    private transient @Nullable BatchAssembler rows;

    Assemble(ReadPlan plan, Finish<T> finish) {
      this.plan = plan;
      this.finish = finish;
    }

    @Override
    public void processElement(Bundle bundle, Context context, Collector<T> out)
        throws IOException {
      if (rows == null) {
        rows = plan.assembler();
        context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
      }
      bundle.unpack(rows::add, rejection -> context.output(REJECTED, rejection));
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<T> out) {
      finish.apply(
          Objects.requireNonNull(rows), out, rejection -> context.output(REJECTED, rejection));
      rows = null;
    }
  }
}
