package io.frtm.job.plant;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.flink.CodecType;
import io.frtm.flink.SampleCodec;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.PlantFile;
import io.frtm.job.kafka.source.Subscription;
import io.frtm.job.kafka.source.TopicInput;
import io.frtm.job.kafka.source.TopicMessage;
import java.time.Duration;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The samples that are cut from topics of tags, and what could not be used. */
public record PlantInput(DataStream<Sample> samples, DataStream<Rejection> rejections) {
  /**
   * The Sparkplug operator is there whatever the format, so that a savepoint fits any plant file.
   *
   * @param leastWait lengthens the plant file's wait for earlier readings
   */
  public static PlantInput read(
      StreamExecutionEnvironment env,
      Subscription subscription,
      PlantFile plant,
      ReadOptions options,
      Duration leastWait) {
    long wait = Math.max(leastWait.toMillis(), plant.waitForEarlier().toMillis());
    TopicInput<TopicMessage> messages =
        TopicInput.read(
            env,
            "tags",
            subscription,
            (message, whole, rejections) -> whole.accept(message),
            new CodecType<>(new TopicMessage.Bytes()));
    SingleOutputStreamOperator<WaitingReading> decoded =
        messages
            .records()
            .process(new DecodeFunction(plant, options), WaitingReading.TYPE)
            .name("read tags")
            .uid("read-tags");
    SingleOutputStreamOperator<WaitingReading> fromNodes =
        decoded
            .getSideOutput(DecodeFunction.SPARKPLUG)
            .keyBy(WaitingEdgeMessage::edge, Types.STRING)
            .process(new EdgeFunction(plant, options, wait), WaitingReading.TYPE)
            .name("sparkplug")
            .uid("sparkplug");
    SingleOutputStreamOperator<Sample> samples =
        decoded
            .union(fromNodes)
            .keyBy(WaitingReading::unit, Types.STRING)
            .process(new CutFunction(plant, wait), SampleCodec.TYPE)
            .name("cut")
            .uid("cut");
    return new PlantInput(
        samples,
        messages
            .rejections()
            .union(decoded.getSideOutput(CutFunction.REJECTED))
            .union(fromNodes.getSideOutput(CutFunction.REJECTED))
            .union(samples.getSideOutput(CutFunction.REJECTED)));
  }
}
