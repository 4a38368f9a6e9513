package io.frtm.simulation;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The constants of an enum as users write them: {@code weak-catalyst}. */
public final class Choices {
  private Choices() {}

  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E named(Class<E> type, String name) {
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(choice -> label(choice).equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Texts.quote(name)
                        + " is none of "
                        + all.stream().map(Choices::label).collect(Collectors.joining(", "))));
  }
}
