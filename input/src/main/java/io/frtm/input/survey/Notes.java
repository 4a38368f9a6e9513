package io.frtm.input.survey;

import io.frtm.core.data.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the user is told about the input. A topic is told once, however many files raise it. */
final class Notes {
  private static final int MAX_LINES = 40;

  private record Remark(String level, String file, String text, int files) {}

  private final Map<String, Remark> entries = new LinkedHashMap<>();

  void note(String topic, String file, String text) {
    add(topic, new Remark("note", file, text, 1));
  }

  void warn(String topic, String file, String text) {
    add(topic, new Remark("warning", file, text, 1));
  }

  void addAll(Notes other) {
    other.entries.forEach(this::add);
  }

  /** Warnings first, so that notes are what a long list loses. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (String level : List.of("warning", "note")) {
      for (Remark entry : entries.values()) {
        if (entry.level().equals(level) && lines.size() < MAX_LINES) {
          String others =
              entry.files() > 1
                  ? " (and " + Texts.count(entry.files() - 1L, "other file") + ")"
                  : "";
          String place = entry.file().isEmpty() ? "" : entry.file() + others + ": ";
          lines.add(level + ": " + place + entry.text());
        }
      }
    }
    if (entries.size() > lines.size()) {
      lines.add("note: and " + Texts.count(entries.size() - (long) MAX_LINES, "more remark"));
    }
    return List.copyOf(lines);
  }

  private void add(String topic, Remark entry) {
    entries.merge(
        topic,
        entry,
        (first, next) -> new Remark(first.level(), first.file(), first.text(), first.files() + 1));
  }
}
