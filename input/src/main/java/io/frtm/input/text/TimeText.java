package io.frtm.input.text;

import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Splits a date and time into fields, leaving the order of day and month open. Trying formatters in
 * turn would cost an exception per miss, on every row. An instance is reused and not shared.
 */
public final class TimeText {
  /** What a text turned out to be. */
  public enum Form {
    NONE,
    /** A time of day or a duration, with no date. */
    CLOCK,
    DATE
  }

  public static final long NO_DAY = Long.MIN_VALUE;
  public static final long NANOS_PER_SECOND = 1_000_000_000L;
  public static final long SECONDS_PER_DAY = 86_400;

  private static final int MAX_LENGTH = 80;
  private static final int NO_OFFSET = Integer.MIN_VALUE;
  private static final int CENTURY_PIVOT = 70;
  private static final String ISO_SHAPE = "0000-00-00T00:00:00";
  private static final Pattern ISO_DURATION =
      Pattern.compile("P(\\d{1,4}D)?T(?=\\d)(\\d{1,5}H)?(\\d{1,6}M)?(\\d{1,8}(\\.\\d{1,9})?S)?");
  private static final List<String> MONTHS =
      List.of(
          "january januar",
          "february februar",
          "march märz mär mrz",
          "april",
          "may mai",
          "june juni",
          "july juli",
          "august",
          "september",
          "october oktober",
          "november",
          "december dezember");
  private static final List<String> WEEKDAYS =
      List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");

  /** Abbreviations with one meaning; CST, IST and BST have several. */
  private static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          Map.entry("z", 0),
          Map.entry("utc", 0),
          Map.entry("gmt", 0),
          Map.entry("wet", 0),
          Map.entry("west", 1),
          Map.entry("cet", 1),
          Map.entry("cest", 2),
          Map.entry("eet", 2),
          Map.entry("eest", 3),
          Map.entry("jst", 9),
          Map.entry("edt", -4),
          Map.entry("est", -5),
          Map.entry("mdt", -6),
          Map.entry("mst", -7),
          Map.entry("pdt", -7),
          Map.entry("pst", -8));

  private final int[] fields = new int[3];
  private final int[] widths = new int[3];
  private String text = "";
  private Form form = Form.NONE;
  private int at;
  private boolean yearMonthDay;
  private boolean dashed;
  private boolean hasClock;
  private boolean shortClock;
  private boolean minutesFirst;
  private long nanoOfDay;
  private int offsetSeconds;

  public Form read(String input) {
    // The rows of one instant follow one another in a table with a row per tag.
    if (!input.equals(text)) {
      form = scan(input);
    }
    return form;
  }

  private Form scan(String input) {
    text = input;
    at = 0;
    hasClock = false;
    shortClock = false;
    minutesFirst = false;
    nanoOfDay = 0;
    offsetSeconds = NO_OFFSET;
    if (input.length() < 4 || input.length() > MAX_LENGTH) {
      return Form.NONE;
    }
    if (plainIso()) {
      return Form.DATE;
    }
    int digits = NumberText.skipDigits(input, 0);
    if (digits > 0 && input.startsWith(":", digits)) {
      return bareClock(digits) ? Form.CLOCK : Form.NONE;
    }
    if (digits > 0 && digits < 5 && isDaysAndClock(digits)) {
      return daysAndClock(digits) ? Form.CLOCK : Form.NONE;
    }
    if (input.startsWith("P") && ISO_DURATION.matcher(input).matches()) {
      hasClock = true;
      nanoOfDay = Duration.parse(input).toNanos();
      return Form.CLOCK;
    }
    boolean read = (digits == 8 || digits == 14) ? compact(digits) : (date() && clockAfterDate());
    boolean withinDay = nanoOfDay <= SECONDS_PER_DAY * NANOS_PER_SECOND;
    return read && withinDay && zone() && atEnd() ? Form.DATE : Form.NONE;
  }

  /** Days since 1970 of the date just read, or {@link #NO_DAY} if it does not fit the order. */
  public long epochDay(DateOrder order) {
    if (yearMonthDay) {
      return epochDay(fields[0], fields[1], fields[2]);
    }
    int year = fullYear(fields[2], widths[2]);
    return switch (order) {
      case DMY -> epochDay(year, fields[1], fields[0]);
      case MDY -> epochDay(year, fields[0], fields[1]);
      case YMD -> widths[0] == 2 ? epochDay(fullYear(fields[0], 2), fields[1], fields[2]) : NO_DAY;
    };
  }

  /** Whether the date just read means the same in any order, as ISO 8601 and PI's dates do. */
  public boolean hasFixedOrder() {
    return yearMonthDay;
  }

  /** Whether this is a date such as 26-03-27, which is often written year first. */
  public boolean mayBeYearFirst() {
    return dashed && widths[0] == 2 && widths[2] == 2;
  }

  public boolean hasClock() {
    return hasClock;
  }

  /** Whether this is a time such as 12:30, which {@link #nanoOfDay} takes as hours and minutes. */
  public boolean isShortClock() {
    return shortClock;
  }

  /** Whether this is a time such as 12:30.5, which can only be minutes and seconds. */
  public boolean hasMinutesFirst() {
    return minutesFirst;
  }

  public long nanoOfDay() {
    return nanoOfDay;
  }

  public boolean hasOffset() {
    return offsetSeconds != NO_OFFSET;
  }

  public int offsetSeconds() {
    return offsetSeconds;
  }

  private static long epochDay(int year, int month, int day) {
    if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
      return NO_DAY;
    }
    return LocalDate.of(year, month, day).toEpochDay();
  }

  private static int fullYear(int year, int width) {
    return width == 4 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  }

  /** The commonest form, 2026-03-27T23:59:00 with or without Z, read by position for speed. */
  private boolean plainIso() {
    int length = text.length();
    boolean utc = length == ISO_SHAPE.length() + 1 && text.charAt(length - 1) == 'Z';
    if (!utc && length != ISO_SHAPE.length()) {
      return false;
    }
    for (int i = 0; i < ISO_SHAPE.length(); i++) {
      char shape = ISO_SHAPE.charAt(i);
      char c = text.charAt(i);
      if (shape == '0' ? !NumberText.isDigit(c) : c != shape && !(shape == 'T' && c == ' ')) {
        return false;
      }
    }
    setDate(100 * pair(0) + pair(2), pair(5), pair(8));
    offsetSeconds = utc ? 0 : NO_OFFSET;
    return setClock(pair(11), pair(14), pair(17), 0) && pair(11) < 24;
  }

  private int pair(int start) {
    return 10 * (text.charAt(start) - '0') + text.charAt(start + 1) - '0';
  }

  private boolean date() {
    skipWeekday();
    int named = -1;
    for (int i = 0; i < 3; i++) {
      if (i > 0) {
        dashed = peek() == '-';
        skip("-/., ");
      }
      int start = at;
      if (NumberText.isDigit(peek())) {
        fields[i] = number(4);
        widths[i] = at - start;
      } else {
        fields[i] = named < 0 && i < 2 ? month(word()) : -1;
        widths[i] = 2;
        named = i;
      }
      if (fields[i] < 0 || widths[i] == 3) {
        return false;
      }
    }
    yearMonthDay = widths[0] == 4 || named >= 0;
    if (widths[0] == 4) {
      return widths[1] < 4 && widths[2] < 4;
    }
    if (named >= 0) {
      setDate(fullYear(fields[2], widths[2]), fields[named], fields[1 - named]);
    }
    return widths[1] < 4 && widths[2] > 1;
  }

  private void setDate(int year, int month, int day) {
    fields[0] = year;
    fields[1] = month;
    fields[2] = day;
    yearMonthDay = true;
  }

  private void skipWeekday() {
    String word = word();
    if (word.length() >= 3 && WEEKDAYS.contains(word.substring(0, 3))) {
      skip("., ");
    } else {
      at = 0;
    }
  }

  private static int month(String word) {
    for (int month = 0; word.length() >= 3 && month < MONTHS.size(); month++) {
      String names = MONTHS.get(month);
      int found = names.indexOf(word);
      if (found == 0 || (found > 0 && names.charAt(found - 1) == ' ')) {
        return month + 1;
      }
    }
    return -1;
  }

  /** 20260327T235900, 20260327 23:59:00 and 20260327235900. Eight digits alone are a number. */
  private boolean compact(int digits) {
    setDate(slice(0, 4), slice(4, 6), slice(6, 8));
    at = 8;
    if (digits == 8 && !skip("T _-")) {
      return false;
    }
    if (fields[0] < 1900 || fields[0] > 2099 || epochDay(DateOrder.YMD) == NO_DAY) {
      return false;
    }
    if (NumberText.skipDigits(text, at) != at + 6) {
      return clock(2);
    }
    at += 6;
    return setClock(slice(at - 6, at - 4), slice(at - 4, at - 2), slice(at - 2, at), fraction());
  }

  private boolean clockAfterDate() {
    return atEnd() || (skip("Tt ,_-\u00a0") && clock(2));
  }

  /** 6:00 PM, 25:10:00, 12:30.5, or 1:02:00:00 with days. */
  private boolean bareClock(int digits) {
    if (clock(5) && atEnd()) {
      shortClock = at == digits + ":00".length();
      return true;
    }
    if (at == digits + ":00".length() && digits <= 5 && (peek() == '.' || peek() == ',')) {
      long seconds = nanoOfDay / 60;
      boolean sound = NumberText.skipDigits(text, digits + 1) == at && slice(digits, at) < 60;
      nanoOfDay = seconds + fraction();
      minutesFirst = true;
      return sound && atEnd();
    }
    return digits < 5 && text.length() == digits + ":00:00:00".length() && daysAndClock(digits);
  }

  private boolean isDaysAndClock(int digits) {
    return text.startsWith("d ", digits)
        || text.startsWith(" day", digits)
        || (text.startsWith(".", digits) && text.startsWith(":", digits + ".00".length()));
  }

  /** A duration as pandas and .NET write it: 1 days 02:00:00, 1d 02:00 and 1.02:00:00. */
  private boolean daysAndClock(int digits) {
    at = digits;
    skip("days,.: ");
    boolean read = clock(2) && atEnd();
    nanoOfDay += slice(0, digits) * SECONDS_PER_DAY * NANOS_PER_SECOND;
    return read;
  }

  private boolean clock(int hourDigits) {
    int hour = number(hourDigits);
    int minute = take(':') ? twoDigits() : -1;
    boolean hasSeconds = take(':');
    int second = hasSeconds ? twoDigits() : 0;
    long nanos = hasSeconds ? fraction() : 0;
    int beforeWord = at;
    skip(" \u00a0\u202f");
    String half = word();
    if (half.equals("am") || half.equals("pm")) {
      hour = hour < 0 || hour > 12 ? -1 : hour % 12 + (half.equals("pm") ? 12 : 0);
    } else {
      at = beforeWord;
    }
    return setClock(hour, minute, second, nanos);
  }

  private boolean setClock(int hour, int minute, int second, long nanos) {
    hasClock = true;
    nanoOfDay = (hour * 3600L + minute * 60L + second) * NANOS_PER_SECOND + nanos;
    return hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
  }

  private long fraction() {
    long nanos = 0;
    // Some loggers write 10:00:00:250.
    boolean afterColon = peek() == ':' && NumberText.skipDigits(text, at + 1) == at + 4;
    if (take('.') || take(',') || (afterColon && take(':'))) {
      for (long place = NANOS_PER_SECOND / 10; NumberText.isDigit(peek()); place /= 10) {
        nanos += place * (text.charAt(at++) - '0');
      }
    }
    return nanos;
  }

  private boolean zone() {
    skip(" ");
    String name = word();
    if (!name.isEmpty()) {
      Integer hours = ZONE_HOURS.get(name);
      if (hours == null) {
        return false;
      }
      offsetSeconds = hours * 3600;
    }
    boolean behind = take('-') || take('\u2212');
    if (behind || take('+')) {
      int start = at;
      int digits = number(4);
      int hours = at - start > 2 ? digits / 100 : digits;
      int minutes = at - start > 2 ? digits % 100 : take(':') ? twoDigits() : 0;
      if (digits < 0 || hours > 18 || minutes < 0 || minutes > 59) {
        return false;
      }
      offsetSeconds = (behind ? -1 : 1) * (hours * 3600 + minutes * 60);
      // Java and Go add the zone's name, which says no more than the offset.
      if ((peek() == '[' && text.endsWith("]")) || (take(' ') && !word().isEmpty() && atEnd())) {
        at = text.length();
      }
    }
    return true;
  }

  private int number(int maxDigits) {
    int start = at;
    at = NumberText.skipDigits(text, at);
    return at == start || at - start > maxDigits ? -1 : slice(start, at);
  }

  private int twoDigits() {
    int start = at;
    int number = number(2);
    return at - start == 2 ? number : -1;
  }

  private int slice(int start, int end) {
    return (int) NumberText.digitsOf(text, start, end);
  }

  private String word() {
    int start = at;
    while (Character.isLetter(peek())) {
      at++;
    }
    return at == start ? "" : text.substring(start, at).toLowerCase(Locale.ROOT);
  }

  private boolean skip(String characters) {
    int start = at;
    while (!atEnd() && characters.indexOf(peek()) >= 0) {
      at++;
    }
    return at > start;
  }

  private boolean take(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private char peek() {
    return atEnd() ? '\0' : text.charAt(at);
  }

  private boolean atEnd() {
    return at >= text.length();
  }
}
