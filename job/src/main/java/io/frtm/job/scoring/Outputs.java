package io.frtm.job.scoring;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Score;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Where the records that scoring makes go. */
public record Outputs(
    Consumer<Score> scores,
    Consumer<Event> events,
    Consumer<Rejection> rejections,
    Consumer<BatchTrace> traces) {
  /** The main and side outputs of an operator. */
  static Outputs of(Output<StreamRecord<Score>> output) {
    return new Outputs(
        score -> output.collect(new StreamRecord<>(score)),
        event -> output.collect(Monitoring.EVENTS, new StreamRecord<>(event)),
        rejection -> output.collect(Monitoring.REJECTIONS, new StreamRecord<>(rejection)),
        trace -> output.collect(Monitoring.TRACES, new StreamRecord<>(trace)));
  }
}
