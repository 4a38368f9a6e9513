package io.frtm.job.scoring;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.flink.CodecType;
import io.frtm.flink.RejectionCodec;
import io.frtm.flink.RejectionCount;
import io.frtm.job.notices.StalenessOperator;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/**
 * The part of the job between its source and its sinks.
 *
 * @param traces one for each batch of a file; a live job has none
 */
public record Monitoring(
    DataStream<Score> scores,
    DataStream<Event> events,
    DataStream<Rejection> rejections,
    DataStream<BatchTrace> traces) {
  public static final CodecType<Notice> NOTICES = new CodecType<>(new JsonCodec.Notices());
  static final OutputTag<Event> EVENTS =
      new OutputTag<>("events", new CodecType<>(new JsonCodec.Events()));
  static final OutputTag<Rejection> REJECTIONS = new OutputTag<>("rejected", RejectionCodec.TYPE);
  static final OutputTag<BatchTrace> TRACES =
      new OutputTag<>("traces", new CodecType<>(new JsonCodec.Traces()));

  /**
   * Adds the scoring of samples to a job, which {@link ModelCatalog#submit} then starts.
   *
   * @param samples from an operator that is keyed by batch id. In batch mode, each batch's samples
   *     must come together.
   * @param unreadable what the source could not turn into samples
   */
  public static Monitoring of(
      DataStream<Sample> samples,
      DataStream<Rejection> unreadable,
      ModelCatalog models,
      Policy policy) {
    CodecType<Score> type = new CodecType<>(new JsonCodec.Scores());
    SingleOutputStreamOperator<Score> scores =
        policy.input() == Policy.Input.LIVE
            ? DataStreamUtils.reinterpretAsKeyedStream(samples, Sample::batchId, Types.STRING)
                .transform("score", type, new LiveOperator(models, policy))
            : samples.transform("score", type, new FileOperator(models, policy));
    scores.setParallelism(samples.getParallelism()).uid("score");
    return new Monitoring(
        scores,
        scores.getSideOutput(EVENTS),
        RejectionCount.on(unreadable.union(scores.getSideOutput(REJECTIONS))),
        scores.getSideOutput(TRACES));
  }

  /** Adds the watch on the age of each model to a live job. */
  public DataStream<Notice> notices(ModelCatalog models) {
    return StalenessOperator.on(
        events, models.entries().stream().map(ModelCatalog.Entry::id).toList(), NOTICES);
  }
}
