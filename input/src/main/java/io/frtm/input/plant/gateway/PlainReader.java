package io.frtm.input.plant.gateway;

import io.frtm.input.plant.TagIndex;
import io.frtm.input.plant.TagUse;
import io.frtm.input.plant.TagValue;
import java.util.List;

/** One bare value for each MQTT topic. The time is that at which it reached Kafka. */
final class PlainReader implements FormatReader {
  private final TagIndex tags;
  private final KnownNames known = new KnownNames();

  PlainReader(TagIndex tags) {
    this.tags = tags;
  }

  @Override
  public void read(TagDecoding decoding) {
    String key = decoding.message.key();
    List<TagUse> uses = known.get(key, () -> tags.findFirst(PathNames.tails(key)));
    if (key.isEmpty()) {
      decoding.undecodable("the message has no key to name its tag", decoding::text);
    } else if (uses.isEmpty()) {
      decoding.unnamed(key);
    } else if (decoding.requireValue()) {
      String text = decoding.text().strip();
      boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
      decoding.valueOnArrival(
          uses, TagValue.of(quoted ? text.substring(1, text.length() - 1) : text));
    }
  }
}
