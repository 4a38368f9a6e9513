package io.frtm.input.plant.gateway;

import io.frtm.input.plant.TagUse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Remembers what each sender's name turned out to be, so that a tag costs one look-up. */
public final class KnownNames {
  private static final int MAX_CHARACTERS = 8 << 20;
  private static final int ENTRY_CHARACTERS = 64;

  private final Map<String, List<TagUse>> known = new HashMap<>();
  private long characters;

  public List<TagUse> get(String name, Supplier<List<TagUse>> search) {
    List<TagUse> uses = known.get(name);
    if (uses == null) {
      characters += name.length() + ENTRY_CHARACTERS;
      if (characters > MAX_CHARACTERS) {
        known.clear();
        characters = 0;
      }
      uses = search.get();
      known.put(name, uses);
    }
    return uses;
  }
}
