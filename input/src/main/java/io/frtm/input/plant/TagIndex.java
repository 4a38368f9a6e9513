package io.frtm.input.plant;

import io.frtm.input.text.VariableNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The tags that a plant file names. Case, and a slash for a dot, make no difference, unless the
 * file itself tells two tags apart by them.
 */
public final class TagIndex implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, List<TagUse>> exact = new LinkedHashMap<>();
  private final HashMap<String, List<TagUse>> folded = new HashMap<>();

  TagIndex(Map<String, List<TagUse>> uses) {
    uses.forEach(
        (tag, meanings) -> {
          exact.put(tag, List.copyOf(meanings));
          folded.merge(
              fold(tag),
              List.copyOf(meanings),
              (one, other) -> one.equals(other) ? one : List.of());
        });
  }

  /** What the tag means to each unit that has it; empty if the plant file does not name it. */
  public List<TagUse> find(String tag) {
    List<TagUse> uses = exact.get(tag);
    return uses != null ? uses : folded.getOrDefault(fold(tag), List.of());
  }

  /** Like {@link #find}, for a name in a file, which a unit of measure may follow. */
  List<TagUse> findInFile(String name) {
    return findFirst(List.of(name, VariableNames.withoutUnit(name)));
  }

  /** The uses of the first of a tag's possible names that the plant file has. */
  public List<TagUse> findFirst(List<String> names) {
    for (String name : names) {
      List<TagUse> uses = find(name);
      if (!uses.isEmpty()) {
        return uses;
      }
    }
    return List.of();
  }

  /** Each use with its tags, the first of which is the usual one. */
  public Map<TagUse, List<String>> byUse() {
    Map<TagUse, List<String>> tags = new LinkedHashMap<>();
    exact.forEach(
        (tag, uses) ->
            uses.forEach(use -> tags.computeIfAbsent(use, first -> new ArrayList<>()).add(tag)));
    return tags;
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(exact.keySet());
  }

  private static String fold(String tag) {
    return tag.toLowerCase(Locale.ROOT).replace('/', '.');
  }
}
