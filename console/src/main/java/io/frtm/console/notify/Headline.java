package io.frtm.console.notify;

import io.frtm.console.store.Outbox;
import io.frtm.console.view.AlarmWords;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.output.RecordParser;
import java.util.Objects;

/** A letter in one line of plain text. */
final class Headline {
  private static final int MOST_CHARACTERS = 500;

  private Headline() {}

  static String of(Outbox.Letter letter) {
    String text =
        letter.kind() == Outbox.LetterKind.NOTICE
            ? of(RecordParser.notice(letter.record()))
            : of(RecordParser.event(letter.record()));
    String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    return line.codePointCount(0, line.length()) <= MOST_CHARACTERS
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MOST_CHARACTERS)) + "…";
  }

  private static String of(Notice notice) {
    return "Model " + notice.model() + " has gone stale: " + notice.detail();
  }

  static String of(Event raising) {
    return raising.batchId()
        + (raising.situation().unit() == null ? "" : " on " + raising.situation().unit())
        + ": "
        + AlarmWords.sentence((AlarmChange.Raised) Objects.requireNonNull(raising.alarm()));
  }
}
