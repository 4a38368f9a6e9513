package io.frtm.input.plant.gateway;

import io.frtm.input.options.Limits;
import java.util.ArrayList;
import java.util.List;

/** The names by which a plant file may call a tag that has a path, such as an MQTT topic. */
public final class PathNames {
  private PathNames() {}

  /** The path, and then the path without more and more of its first parts. */
  public static List<String> tails(String path) {
    List<String> tails = new ArrayList<>();
    tails.add(path);
    // A name in a plant file is a unit and a pattern, each within the limit.
    for (int i = Math.max(0, path.length() - 2 * Limits.NAME_LENGTH); i < path.length(); i++) {
      if (path.charAt(i) == '/' || path.charAt(i) == '.') {
        tails.add(path.substring(i + 1));
      }
    }
    return tails;
  }
}
