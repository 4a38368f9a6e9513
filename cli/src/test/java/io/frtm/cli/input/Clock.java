package io.frtm.cli.input;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The ways in which an export writes a time, each with the options that it needs. */
enum Clock {
  ELAPSED(row -> Long.toString(row.elapsed())),
  EPOCH_SECONDS(row -> Long.toString(row.time().getEpochSecond()), "--time-unit=s"),
  EPOCH_MILLIS(row -> Long.toString(row.time().toEpochMilli()), "--time-unit=ms"),
  ISO(row -> row.time().toString()),
  ISO_OFFSET(local("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "Europe/Berlin")),
  PI_UTC(local("dd-MMM-yy HH:mm:ss", "UTC")),
  MONTH_FIRST(local("M/d/yyyy h:mm:ss a", "America/Chicago"), "--zone=America/Chicago"),
  DAY_FIRST_OVER_CLOCK_CHANGE(
      local("dd.MM.yyyy HH:mm:ss", "Europe/Berlin"), "--zone=Europe/Berlin");

  final Function<Plant.Row, String> text;
  final List<String> options;

  Clock(Function<Plant.Row, String> text, String... options) {
    this.text = text;
    this.options = List.of(options);
  }

  boolean isNumber() {
    return compareTo(ISO) < 0;
  }

  private static Function<Plant.Row, String> local(String pattern, String zone) {
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneId.of(zone));
    return row -> format.format(row.time());
  }
}
