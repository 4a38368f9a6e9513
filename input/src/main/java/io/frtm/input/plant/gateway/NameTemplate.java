package io.frtm.input.plant.gateway;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A plant file's {@code tag_name}, such as <code>{vessel}.{field}</code>. */
final class NameTemplate {
  /** Text and the names of parts, in turn. */
  private final String[] pieces;

  NameTemplate(String template) {
    pieces = template.split("[{}]", -1);
  }

  /** Null if the message lacks a part. */
  @Nullable String fill(Function<String, @Nullable String> parts) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < pieces.length; i++) {
      String piece = i % 2 == 0 ? pieces[i] : parts.apply(pieces[i]);
      if (piece == null) {
        return null;
      }
      name.append(piece);
    }
    return name.toString();
  }
}
