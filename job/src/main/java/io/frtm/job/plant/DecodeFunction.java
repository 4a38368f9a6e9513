package io.frtm.job.plant;

import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.TagFeed;
import io.frtm.input.plant.gateway.TagDecoder;
import io.frtm.input.plant.gateway.TagListener;
import io.frtm.input.plant.gateway.TagMessage;
import io.frtm.input.plant.sparkplug.EdgeMessage;
import io.frtm.job.kafka.source.TopicMessage;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Reads each message in its topic's format. Tags that the plant file does not name end here. */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
final class DecodeFunction extends ProcessFunction<TopicMessage, WaitingReading> {
  static final OutputTag<WaitingEdgeMessage> SPARKPLUG =
      new OutputTag<>("sparkplug", WaitingEdgeMessage.TYPE);

  private static final long serialVersionUID = 1L;

  private final PlantFile plant;
  private final ReadOptions options;
  private transient Map<String, TagDecoder> decoders;

  private transient TagCounts counts;

  DecodeFunction(PlantFile plant, ReadOptions options) {
    this.plant = plant;
    this.options = options;
  }

  @Override
  public void open(OpenContext context) {
    decoders = new HashMap<>();

    for (TagFeed feed : plant.feeds()) {
      if (feed.format() != TagFeed.FeedFormat.SPARKPLUG) {
        TagDecoder decoder = new TagDecoder(plant, feed, options);
        feed.topics().forEach(topic -> decoders.put(topic, decoder));
      }
    }
    counts = new TagCounts(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(TopicMessage raw, Context context, Collector<WaitingReading> out) {
    Long given = context.timestamp();
    long stamp =
        given != null && given > 0 ? given : context.timerService().currentProcessingTime();
    String key = raw.key() == null ? "" : new String(raw.key(), StandardCharsets.UTF_8);
    TagMessage message = new TagMessage(key, raw.value(), stamp, raw.headers(), raw.origin());
    TagListener listener =
        counts.listener(
            reading -> out.collect(new WaitingReading(reading, stamp, WaitingReading.NOT_BEGUN)),
            rejection -> context.output(CutFunction.REJECTED, rejection));

    TagDecoder decoder = decoders.get(raw.origin().name());
    if (decoder != null) {
      decoder.decode(message, listener);
    } else {
      EdgeMessage edge = EdgeMessage.of(message, listener);
      if (edge != null) {
        context.output(SPARKPLUG, new WaitingEdgeMessage(edge, WaitingReading.NOT_BEGUN));
      }
    }
  }
}
