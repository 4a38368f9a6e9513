package io.frtm.input.options;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Texts;
import java.io.Serializable;
import java.util.Collections;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Counts rejections by reason, and keeps the earliest of each as an example. */
public final class RejectionTally implements Serializable {
  private static final long serialVersionUID = 1L;

  private record Example(long position, String text) implements Serializable {
    Example earlier(Example other) {
      return position <= other.position ? this : other;
    }
  }

  private final TreeMap<String, Long> counts = new TreeMap<>();
  private final TreeMap<String, Example> examples = new TreeMap<>();

  public void add(Rejection rejection) {
    add(rejection.reason(), 1);
    Example known = examples.get(rejection.reason());
    long position = rejection.source().position();
    if (known == null || position < known.position()) {
      examples.put(
          rejection.reason(),
          new Example(position, rejection.source() + ": " + rejection.detail()));
    }
  }

  public void add(String reason, long count) {
    if (count > 0) {
      counts.merge(reason, count, Long::sum);
    }
  }

  public void addAll(RejectionTally other) {
    other.counts.forEach(this::add);
    other.examples.forEach((reason, example) -> examples.merge(reason, example, Example::earlier));
  }

  public long total() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  public SortedMap<String, Long> counts() {
    return Collections.unmodifiableSortedMap(counts);
  }

  /** The total, then a line for each reason. */
  public String summary() {
    StringJoiner lines = new StringJoiner("\n  ");
    lines.add(Texts.count(total(), "row") + " rejected" + (counts.isEmpty() ? "" : ":"));
    counts.forEach(
        (reason, count) -> {
          Example example = examples.get(reason);
          lines.add(reason + ": " + count + (example == null ? "" : " (" + example.text() + ")"));
        });
    return lines.toString();
  }

  /** Throws if more than half of all rows could not be understood. Duplicates were understood. */
  public void requireMostlyReadable(long acceptedRows) {
    long unreadable =
        Reasons.UNREADABLE.stream().mapToLong(reason -> counts.getOrDefault(reason, 0L)).sum();
    if (2 * unreadable > acceptedRows + total()) {
      throw new InputException("most of the input is unreadable. " + summary());
    }
  }
}
