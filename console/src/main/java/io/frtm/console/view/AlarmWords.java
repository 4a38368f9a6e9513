package io.frtm.console.view;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Contribution;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Why an alarm was raised, in plain words. */
public final class AlarmWords {
  private static final int MOST_NAMED = 3;
  private static final double SMALLEST_SHARE = 0.1;

  private AlarmWords() {}

  /** Such as "oxygen low (61 %), pace behind (22 %)". Names are as the user gave them. */
  public static String why(AlarmChange.Raised alarm) {
    return switch (alarm.cause()) {
      case LEVEL, PACE -> leading(alarm.contributions());
      case OVERRUN -> "running longer than good batches do";
      case ENDED_EARLY -> "ended earlier than good batches do";
      case SILENT -> "no samples are arriving";
    };
  }

  private static String leading(List<Contribution> parts) {
    if (parts.isEmpty()) {
      return "unlike good batches";
    }
    return Stream.concat(
            Stream.of(parts.get(0)),
            parts.stream().limit(MOST_NAMED).skip(1).filter(part -> part.share() >= SMALLEST_SHARE))
        .map(
            part ->
                String.format(
                    Locale.ROOT,
                    "%s %s (%.0f %%)",
                    part.name(),
                    part.direction(),
                    100 * part.share()))
        .collect(Collectors.joining(", "));
  }
}
