package io.frtm.job.kafka;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.RejectionCodec;
import io.frtm.flink.SampleCodec;
import io.frtm.input.message.MessageParser;
import io.frtm.input.options.ReadOptions;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What one Kafka message turned out to be: a sample or a rejection, never both. */
record Message(@Nullable Sample sample, @Nullable Rejection rejection) {
  static final CodecType<Message> TYPE = new CodecType<>(new Bytes());

  Origin origin() {
    return sample != null ? sample.origin() : Objects.requireNonNull(rejection).source();
  }

  /** Never throws, whatever the message holds. */
  static final class Decoder implements KafkaRecordDeserializationSchema<Message> {
    private static final long serialVersionUID = 1L;

    private final ReadOptions options;
    private transient @Nullable MessageParser parser;

    Decoder(ReadOptions options) {
      this.options = options;
    }

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> message, Collector<Message> out) {
      if (parser == null) {
        parser = new MessageParser(options);
      }
      parser.parse(
          message.value(),
          new Origin(message.topic(), message.partition(), message.offset()),
          sample -> out.collect(new Message(sample, null)),
          rejection -> out.collect(new Message(null, rejection)));
    }

    @Override
    public TypeInformation<Message> getProducedType() {
      return TYPE;
    }
  }

  /** Sends samples on, and rejections to the side. */
  static final class Split extends ProcessFunction<Message, Sample> {
    static final OutputTag<Rejection> UNREADABLE =
        new OutputTag<>("unreadable", RejectionCodec.TYPE);

    private static final long serialVersionUID = 1L;

    @Override
    public void processElement(Message message, Context context, Collector<Sample> out) {
      if (message.sample() != null) {
        out.collect(message.sample());
      } else {
        context.output(UNREADABLE, message.rejection());
      }
    }
  }

  private static final class Bytes implements Codec<Message> {
    private static final long serialVersionUID = 1L;

    private final SampleCodec samples = new SampleCodec();
    private final RejectionCodec rejections = new RejectionCodec();

    @Override
    public Class<Message> type() {
      return Message.class;
    }

    @Override
    public void write(Message message, DataOutputView out) throws IOException {
      out.writeBoolean(message.sample() != null);
      if (message.sample() != null) {
        samples.write(message.sample(), out);
      } else {
        rejections.write(Objects.requireNonNull(message.rejection()), out);
      }
    }

    @Override
    public Message read(DataInputView in) throws IOException {
      return in.readBoolean()
          ? new Message(samples.read(in), null)
          : new Message(null, rejections.read(in));
    }
  }
}
