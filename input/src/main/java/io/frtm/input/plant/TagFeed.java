package io.frtm.input.plant;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Kafka topics whose messages share a format.
 *
 * @param tagName how the parts of a message make a tag's name, such as {@code {vessel}.{field}}
 * @param paths where a JSON message has its parts
 * @param good the values of a JSON message's quality that mean good; empty for the usual ones
 */
public record TagFeed(
    List<String> topics,
    FeedFormat format,
    @Nullable String tagName,
    Map<String, String> paths,
    List<String> good)
    implements Serializable {
  /** The messages of a kind of gateway. */
  public enum FeedFormat {
    INFLUX,
    TELEGRAF_JSON,
    KEPWARE,
    UMH,
    SPARKPLUG,
    JSON,
    PLAIN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
