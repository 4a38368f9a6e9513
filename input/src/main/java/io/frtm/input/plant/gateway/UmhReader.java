package io.frtm.input.plant.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.plant.TagIndex;
import io.frtm.input.plant.TagUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The United Manufacturing Hub, where the key names the tag. */
final class UmhReader implements FormatReader {
  private static final Pattern CONTRACT = Pattern.compile("[./]_[^./]*");
  private static final Pattern CLASSIC = Pattern.compile("[./]_historian([./]|$)");
  private static final String TIME = "timestamp_ms";

  private final TagIndex tags;
  private final GatewayTimes times;
  private final KnownNames known = new KnownNames();

  UmhReader(TagIndex tags, GatewayTimes times) {
    this.tags = tags;
    this.times = times;
  }

  @Override
  public void read(TagDecoding decoding) {
    String key = decoding.message.key();
    if (key.isEmpty()) {
      if (decoding.requireValue()) {
        decoding.undecodable("the message has no key, which in UMH names the tag", decoding::text);
      }
    } else if (find(key).isEmpty() && !CLASSIC.matcher(key).find()) {
      // The same topic carries orders and other records, which need not even be parsed.
      decoding.unnamed(key);
    } else {
      JsonMessages.forEachObject(decoding, message -> read(key, message, decoding));
    }
  }

  private void read(String key, JsonNode message, TagDecoding decoding) {
    SampleTime time = JsonMessages.time(message.path(TIME), times, message, decoding);
    if (time == null) {
      return;
    }
    List<TagUse> uses = find(key);
    if (!uses.isEmpty() && message.has("value")) {
      decoding.value(uses, time, JsonMessages.value(message.path("value")));
    } else if (CLASSIC.matcher(key).find()) {
      readNamed(key, message, time, decoding);
    } else {
      decoding.undecodable(
          "the message of " + Texts.quote(key) + " has no value", message::toString);
    }
  }

  /** UMH Classic has several named values in a message, which objects may group. */
  private void readNamed(String path, JsonNode group, SampleTime time, TagDecoding decoding) {
    for (Map.Entry<String, JsonNode> field : group.properties()) {
      String name = path + "." + field.getKey();
      if (field.getValue().isObject()) {
        readNamed(name, field.getValue(), time, decoding);
      } else if (!field.getKey().equals(TIME)) {
        List<TagUse> uses = find(name);
        if (uses.isEmpty()) {
          decoding.unnamed(name);
        }
        decoding.value(uses, time, JsonMessages.value(field.getValue()));
      }
    }
  }

  /** Any end of the key will do, with or without the contract; the longest goes first. */
  private List<TagUse> find(String key) {
    return known.get(
        key,
        () -> {
          List<String> names = new ArrayList<>(PathNames.tails(key));
          names.addAll(PathNames.tails(CONTRACT.matcher(key).replaceFirst("")));
          names.sort((one, other) -> other.length() - one.length());
          return tags.findFirst(names);
        });
  }
}
