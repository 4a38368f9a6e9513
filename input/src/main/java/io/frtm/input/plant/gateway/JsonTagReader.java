package io.frtm.input.plant.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.core.data.SampleTime;
import io.frtm.input.plant.TagFeed;
import io.frtm.input.plant.TagIndex;
import io.frtm.input.plant.TagUse;
import io.frtm.input.plant.TagValue;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON whose entries each have a tag and a value, as Kepware's do, or whose fields are named after
 * the tags.
 */
final class JsonTagReader implements FormatReader {
  private static final String UNIT = "unit";

  private final TagIndex tags;
  private final GatewayTimes times;
  private final KnownNames known = new KnownNames();
  private final boolean kepware;
  private final @Nullable NameTemplate template;
  private final List<String> good;
  private final JsonPlace readings;
  private final JsonPlace tag;
  private final JsonPlace value;
  private final JsonPlace time;
  private final JsonPlace quality;

  JsonTagReader(TagIndex tags, TagFeed feed, GatewayTimes times) {
    this.tags = tags;
    this.times = times;
    kepware = feed.format() == TagFeed.FeedFormat.KEPWARE;
    template = feed.tagName() == null ? null : new NameTemplate(feed.tagName());
    good = feed.good();
    Map<String, String> paths = feed.paths();
    readings = new JsonPlace(paths.get("readings"), "values");
    tag = new JsonPlace(paths.get("tag"), "tag", "id", "name", "tagName", "tagname");
    value = new JsonPlace(paths.get("value"), "value", "v");
    time = new JsonPlace(paths.get("time"), "t", "time", "timestamp", "timestamp_ms", "ts");
    quality = new JsonPlace(paths.get("quality"), "q", "quality");
  }

  @Override
  public void read(TagDecoding decoding) {
    JsonMessages.forEachObject(
        decoding,
        message -> {
          JsonNode entries = readings.in(message);
          if (entries.isMissingNode() && readings.isGiven()) {
            decoding.undecodable("the message has nothing at paths.readings", message::toString);
          } else {
            JsonMessages.forEachObject(
                entries.isMissingNode() ? message : entries,
                decoding,
                entry -> read(entry, message, decoding));
          }
        });
  }

  private void read(JsonNode entry, JsonNode message, TagDecoding decoding) {
    JsonNode stated = value.in(entry);
    boolean single = !stated.isMissingNode() || kepware || value.isGiven() || tag.isGiven();
    if (!single) {
      readFields("", entry, entry, message, decoding);
      return;
    }
    String key = decoding.message.key();
    JsonNode own = tag.in(entry, message);
    boolean byKey = template == null && own.isMissingNode() && !kepware && !tag.isGiven();
    String name = template != null ? fill("", entry, message, key) : byKey ? key : own.asText();
    if (name == null || name.isEmpty()) {
      decoding.undecodable("the entry names no tag", entry::toString);
      return;
    }
    String unit = unit(entry, message);
    List<TagUse> uses = byKey ? byTails(name) : tags.findFirst(List.of(unit + name, name));
    if (uses.isEmpty()) {
      decoding.unnamed(name);
    } else if (!isGood(quality.in(entry, message))) {
      give(uses, TagValue.BAD, entry, message, decoding);
    } else if (stated.isMissingNode()) {
      decoding.undecodable("the entry has no value", entry::toString);
    } else {
      give(uses, JsonMessages.value(stated), entry, message, decoding);
    }
  }

  /** Each field is a tag, named by its path, which the key may lead. */
  private void readFields(
      String prefix, JsonNode group, JsonNode entry, JsonNode message, TagDecoding decoding) {
    String key = decoding.message.key();
    for (Map.Entry<String, JsonNode> field : group.properties()) {
      String path = prefix + field.getKey();
      JsonNode node = field.getValue();
      if (node.isObject() && value.in(node).isMissingNode()) {
        readFields(path + ".", node, entry, message, decoding);
        continue;
      }
      String name =
          template == null
              ? key + "/" + unit(entry, message) + path
              : fill(path, entry, message, key);
      List<TagUse> uses =
          name == null ? List.of() : template == null ? byTails(name) : tags.find(name);
      if (uses.isEmpty()) {
        if (!time.isCalled(path) && !path.equals(UNIT)) {
          decoding.unnamed(path);
        }
      } else if (node.isObject()) {
        boolean trusted = isGood(quality.in(node, entry));
        TagValue inner = trusted ? JsonMessages.value(value.in(node)) : TagValue.BAD;
        give(uses, inner, time.in(node).isMissingNode() ? entry : node, message, decoding);
      } else {
        boolean trusted = !quality.isGiven() || isGood(quality.in(entry, message));
        give(uses, trusted ? JsonMessages.value(node) : TagValue.BAD, entry, message, decoding);
      }
    }
  }

  private void give(
      List<TagUse> uses, TagValue given, JsonNode entry, JsonNode message, TagDecoding decoding) {
    JsonNode stamp = time.in(entry, message);
    if (stamp.isMissingNode() && !time.isGiven() && !kepware) {
      decoding.valueOnArrival(uses, given);
      return;
    }
    SampleTime at = JsonMessages.time(stamp, times, entry, decoding);
    if (at != null) {
      decoding.value(uses, at, given);
    }
  }

  /**
   * The start of a tag's name that a field "unit" gives. It may be one of measure, and fit none.
   */
  private static String unit(JsonNode entry, JsonNode message) {
    JsonNode unit = entry.has(UNIT) ? entry.path(UNIT) : message.path(UNIT);
    return unit.isValueNode() ? unit.asText() + "/" : "";
  }

  private List<TagUse> byTails(String path) {
    return known.get(path, () -> tags.findFirst(PathNames.tails(path)));
  }

  private @Nullable String fill(String field, JsonNode entry, JsonNode message, String key) {
    return template == null
        ? null
        : template.fill(
            part -> {
              JsonNode own = JsonPlace.follow(part, entry);
              JsonNode node = own.isMissingNode() ? JsonPlace.follow(part, message) : own;
              if (part.equals("field") && !field.isEmpty()) {
                return field;
              }
              if (node.isValueNode()) {
                return node.asText();
              }
              return part.equals("key") ? key : null;
            });
  }

  private boolean isGood(JsonNode node) {
    if (node.isMissingNode()) {
      return true;
    }
    return good.isEmpty()
        ? SignalQuality.isGood(JsonMessages.value(node))
        : good.stream().anyMatch(node.asText()::equalsIgnoreCase);
  }
}
