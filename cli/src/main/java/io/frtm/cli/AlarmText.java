package io.frtm.cli;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import java.util.Locale;
import java.util.stream.Collectors;

/** Alarms in plain words. */
final class AlarmText {
  private static final int SHOWN_CONTRIBUTIONS = 3;
  private static final double SMALLEST_SHARE = 0.1;

  private AlarmText() {}

  /** Such as "'B17' at 41.5: oxygen high (61 %), pace behind (22 %)". */
  static String describe(Event event, AlarmChange.Raised alarm) {
    String parts =
        alarm.contributions().stream()
            .limit(SHOWN_CONTRIBUTIONS)
            .filter(
                part -> part.share() >= SMALLEST_SHARE || part.equals(alarm.contributions().get(0)))
            .map(AlarmText::describe)
            .collect(Collectors.joining(", "));
    String why =
        switch (alarm.cause()) {
          case LEVEL, PACE -> parts;
          case OVERRUN -> "running longer than good batches do";
          case ENDED_EARLY -> "ended earlier than good batches do";
          case SILENT -> "no samples are arriving";
        };
    return printable(event.batchId()) + " at " + event.time() + ": " + why;
  }

  private static String describe(Contribution part) {
    return String.format(
        Locale.ROOT,
        "%s %s (%.0f %%)",
        printable(part.name()),
        part.direction(),
        100 * part.share());
  }

  /** Without characters that a terminal would act on. */
  private static String printable(String name) {
    return name.replaceAll("\\p{Cc}", "?");
  }
}
