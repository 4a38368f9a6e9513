package io.frtm.job.kafka.source;

import io.frtm.core.data.Rejection;
import io.frtm.flink.RejectionCodec;
import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Kafka topics as streams. A record's timestamp is Kafka's, and the watermark is the wall clock up
 * to which every message has been read.
 *
 * @param rejections what could not be decoded, and what Kafka deleted before it was read
 */
public record TopicInput<T>(DataStream<T> records, DataStream<Rejection> rejections) {
  /** The reason of the rejection that stands for messages that are gone. */
  public static final String LOST = "lost";

  private static final OutputTag<Rejection> UNREADABLE =
      new OutputTag<>("unreadable", RejectionCodec.TYPE);

  /** Turns a message into records or rejections, and never throws. Each task has its own copy. */
  public interface Decoder<T> extends Serializable {
    void decode(TopicMessage message, Consumer<T> records, Consumer<Rejection> rejections);
  }

  /** Savepoints know the source by {@code name}. */
  public static <T> TopicInput<T> read(
      StreamExecutionEnvironment env,
      String name,
      Subscription subscription,
      Decoder<T> decoder,
      TypeInformation<T> type) {
    SingleOutputStreamOperator<T> records =
        env.fromSource(
                new TopicSource(subscription),
                WatermarkStrategy.noWatermarks(),
                name,
                TopicMessage.TYPE)
            .uid(name)
            .process(new Decoding<>(decoder), type)
            .name("decode")
            .uid("decode-" + name);
    return new TopicInput<>(records, records.getSideOutput(UNREADABLE));
  }

  private static final class Decoding<T> extends ProcessFunction<TopicMessage, T> {
    private static final long serialVersionUID = 1L;

    private final Decoder<T> decoder;

    Decoding(Decoder<T> decoder) {
      this.decoder = decoder;
    }

    @Override
    public void processElement(TopicMessage message, Context context, Collector<T> out) {
      String loss = message.loss();
      if (loss == null) {
        decoder.decode(message, out::collect, rejection -> context.output(UNREADABLE, rejection));
      } else {
        context.output(UNREADABLE, new Rejection(LOST, loss, null, message.origin(), null));
      }
    }
  }
}
