package io.frtm.input.plant.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a JSON message has one of its parts: at the plant file's path, or else under a usual name.
 */
final class JsonPlace {
  private final @Nullable String path;
  private final List<String> usual;

  JsonPlace(@Nullable String path, String... usual) {
    this.path = path;
    this.usual = List.of(usual);
  }

  /** Follows a path such as {@code data.items[0].v}, {@code $.v} or {@code /data/v}. */
  static JsonNode follow(String path, JsonNode from) {
    if (from.has(path)) {
      return from.path(path);
    }
    JsonNode node = from;
    int start = path.startsWith("$") ? 1 : 0;
    for (int end = start; end <= path.length(); end++) {
      if (end == path.length() || "./[]".indexOf(path.charAt(end)) >= 0) {
        String step = path.substring(start, end);
        if (!step.isEmpty() && !step.equals("*")) {
          node =
              node.isArray() && step.matches("\\d{1,6}")
                  ? node.path(Integer.parseInt(step))
                  : node.path(step);
        }
        start = end + 1;
      }
    }
    return node;
  }

  boolean isGiven() {
    return path != null;
  }

  /** Whether a field of this name is this part, and so no tag. */
  boolean isCalled(String field) {
    return path == null ? usual.contains(field) : path.equals(field);
  }

  JsonNode in(JsonNode entry) {
    if (path != null) {
      return follow(path, entry);
    }
    for (String name : usual) {
      if (entry.has(name)) {
        return entry.path(name);
      }
    }
    return MissingNode.getInstance();
  }

  /** In the entry, or else in the message around it. */
  JsonNode in(JsonNode entry, JsonNode message) {
    JsonNode own = in(entry);
    return own.isMissingNode() ? in(message) : own;
  }
}
