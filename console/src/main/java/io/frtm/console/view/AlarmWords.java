package io.frtm.console.view;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Contribution;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Why an alarm was raised, in plain words. Names are as the user gave them. */
public final class AlarmWords {
  private static final int MOST_NAMED = 3;
  private static final double SMALLEST_SHARE = 0.1;

  /** A sentence names a second variable only if it matters nearly as much as the first. */
  private static final double SMALLEST_SECOND_SHARE = 0.25;

  private AlarmWords() {}

  /** For an engineer, such as "oxygen low (61 %), pace behind (22 %)". */
  public static String why(AlarmChange.Raised alarm) {
    if (alarm.detail() != null) {
      return withoutStop(alarm.detail());
    }
    return switch (alarm.cause()) {
      case LEVEL, PACE -> leading(alarm.contributions());
      case OVERRUN -> "running longer than good batches do";
      case ENDED_EARLY -> "ended earlier than good batches do";
      case SILENT -> "no samples are arriving";
    };
  }

  /** For an operator, such as "oxygen is lower than in good batches". */
  public static String sentence(AlarmChange.Raised alarm) {
    if (alarm.detail() != null) {
      return withoutStop(alarm.detail());
    }
    List<Contribution> parts = alarm.contributions();
    return switch (alarm.cause()) {
      case LEVEL, PACE ->
          parts.isEmpty()
              ? "the batch is unlike good batches"
              : foremost(parts, 2, SMALLEST_SECOND_SHARE)
                  .map(AlarmWords::clause)
                  .collect(Collectors.joining(", and "));
      case OVERRUN -> "the batch is running longer than good batches do";
      case ENDED_EARLY -> "the batch ended earlier than good batches do";
      case SILENT -> "no samples are arriving";
    };
  }

  /** What a variable did, in a word or two: "low", "oscillating". */
  static String behaviour(Contribution part) {
    return switch (part.pattern()) {
      case OFFSET, PACE -> part.direction();
      case SPIKE -> isLow(part) ? "spike down" : "spike up";
      case OSCILLATING, NOISY, FROZEN -> part.pattern().label();
    };
  }

  static String leading(List<Contribution> parts) {
    if (parts.isEmpty()) {
      return "unlike good batches";
    }
    return foremost(parts, MOST_NAMED, SMALLEST_SHARE)
        .map(
            part ->
                String.format(
                    Locale.ROOT,
                    "%s %s (%.0f %%)",
                    part.name(),
                    behaviour(part),
                    100 * part.share()))
        .collect(Collectors.joining(", "));
  }

  private static String clause(Contribution part) {
    String name = part.name();
    return switch (part.pattern()) {
      case OFFSET -> name + (isLow(part) ? " is lower" : " is higher") + " than in good batches";
      case SPIKE -> name + (isLow(part) ? " spiked down" : " spiked up");
      case OSCILLATING -> name + " is oscillating";
      case NOISY -> name + " is noisier than in good batches";
      case FROZEN -> name + " is stuck at one value";
      case PACE ->
          part.direction().equals("ahead")
              ? "the batch is ahead of good batches"
              : "the batch is behind good batches";
    };
  }

  private static Stream<Contribution> foremost(List<Contribution> parts, int most, double share) {
    return Stream.concat(
        Stream.of(parts.get(0)),
        parts.stream().limit(most).skip(1).filter(part -> part.share() >= share));
  }

  private static boolean isLow(Contribution part) {
    return part.direction().equals("low");
  }

  private static String withoutStop(String sentence) {
    return sentence.replaceFirst("\\.$", "");
  }
}
