package io.frtm.input.plant.gateway;

import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.TagFeed;
import io.frtm.input.plant.TagIndex;
import io.frtm.input.plant.TagInterpreter;
import io.frtm.input.table.Lines;
import java.nio.charset.StandardCharsets;

/**
 * Turns the messages of one feed into readings. It never throws, and is not thread-safe. Sparkplug
 * is not read here, because its messages cannot be read one by one.
 */
public final class TagDecoder {
  private final TagInterpreter interpreter;
  private final FormatReader reader;

  public TagDecoder(PlantFile plant, TagFeed feed, ReadOptions options) {
    interpreter = new TagInterpreter(plant, options);
    TagIndex tags = plant.tags();
    GatewayTimes times = new GatewayTimes(options);
    reader =
        switch (feed.format()) {
          case INFLUX -> new InfluxReader(new SeriesTags(tags, feed.tagName()));
          case TELEGRAF_JSON -> new TelegrafReader(new SeriesTags(tags, feed.tagName()), times);
          case KEPWARE, JSON -> new JsonTagReader(tags, feed, times);
          case UMH -> new UmhReader(tags, times);
          case PLAIN -> new PlainReader(tags);
          case SPARKPLUG -> throw new IllegalArgumentException("Sparkplug needs an EdgeNode");
        };
  }

  public void decode(TagMessage message, TagListener listener) {
    byte[] value = message.value();
    if (value != null && value.length > Limits.RECORD_BYTES) {
      String start = new String(value, 0, Lines.KEPT_BYTES, StandardCharsets.UTF_8);
      listener.reject(Problem.TOO_LONG.reject(null, message.origin(), start));
      return;
    }
    TagDecoding decoding = new TagDecoding(message, interpreter, listener);
    reader.read(decoding);
    decoding.finish();
  }
}
