package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser.Notation;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.TimeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the times of one file turned out to be, and which order of day and month they allow. */
public final class TimeSurvey {
  private static final MissingMarkers NO_MARKERS = new MissingMarkers(List.of());
  private static final DateOrder[] ORDERS = DateOrder.values();

  /** So few dates against an order are damage, not a second format. */
  private static final int STRAYS_ONE_IN = 100;

  final ColumnSurvey numbers = new ColumnSurvey("time");
  final Sighting dates = new Sighting();
  final Sighting clocks = new Sighting();
  final Sighting local = new Sighting();
  final Sighting unreadable = new Sighting();
  long datesWithClock;
  long clocksPastDay;

  /** Times such as 12:30, and such as 12:30.5. */
  final Sighting shortClocks = new Sighting();

  long minutesFirst;
  double earliestShortClock = Double.POSITIVE_INFINITY;
  double latestShortClock;
  double earliestLongClock = Double.POSITIVE_INFINITY;
  double smallest = Double.POSITIVE_INFINITY;
  double largest = Double.NEGATIVE_INFINITY;

  private final TimeText fields = new TimeText();
  private final boolean digitsMayBeDate;
  private final boolean yearFirstGiven;
  private final Sighting doubtful = new Sighting();
  private final Map<DateOrder, Sighting> against = new EnumMap<>(DateOrder.class);
  private long open;
  private boolean lastIsLocal;

  public TimeSurvey(ReadOptions options) {
    digitsMayBeDate = options.timeUnitSeconds().isEmpty();
    yearFirstGiven = options.dateOrder() == DateOrder.YMD;
  }

  /** Returns the time as a rough number, good for comparing neighbours, or NaN if it is none. */
  public double add(String text, long line) {
    lastIsLocal = false;
    TimeText.Form form =
        digitsMayBeDate || !NumberText.isWhole(text) ? fields.read(text) : TimeText.Form.NONE;
    if (form == TimeText.Form.NONE) {
      return addNumber(text, line);
    }
    double seconds = (double) fields.nanoOfDay() / TimeText.NANOS_PER_SECOND;
    if (form == TimeText.Form.CLOCK) {
      clocks.add(text, line);
      minutesFirst += fields.hasMinutesFirst() ? 1 : 0;
      if (fields.isShortClock()) {
        shortClocks.add(text, line);
        latestShortClock = Math.max(latestShortClock, seconds);
        earliestShortClock = Math.min(earliestShortClock, seconds);
      } else {
        earliestLongClock = Math.min(earliestLongClock, seconds);
      }
      clocksPastDay += seconds >= TimeText.SECONDS_PER_DAY ? 1 : 0;
      return seconds;
    }
    long day = fields.hasFixedOrder() ? fields.epochDay(DateOrder.YMD) : addOpenDate(text, line);
    if (day == TimeText.NO_DAY) {
      unreadable.add(text, line);
      return Double.NaN;
    }
    dates.add(text, line);
    datesWithClock += fields.hasClock() ? 1 : 0;
    lastIsLocal = !fields.hasOffset();
    if (lastIsLocal) {
      local.add(text, line);
    }
    return (double) (day * TimeText.SECONDS_PER_DAY - (lastIsLocal ? 0 : fields.offsetSeconds()))
        + seconds;
  }

  double addNumber(String text, long line) {
    double number = NumberText.parse(text, '.');
    number = Double.isNaN(number) ? NumberText.parse(text, ',') : number;
    if (Double.isNaN(number)) {
      unreadable.add(text, line);
    } else {
      numbers.add(text, line, NO_MARKERS);
      smallest = Math.min(smallest, number);
      largest = Math.max(largest, number);
    }
    return number;
  }

  /** Whether the time last added was a timestamp without a zone. */
  boolean lastIsLocal() {
    return lastIsLocal;
  }

  /** The kind that most times have. */
  public Notation kind() {
    if (numbers.numbers >= Math.max(dates.count, clocks.count)) {
      return Notation.NUMBER;
    }
    return dates.count >= clocks.count ? Notation.DATE : Notation.CLOCK;
  }

  /** The decimal mark of the times that are numbers, judged by them alone. */
  public char decimalMark(String file, char delimiter) {
    return numbers.decimalMark(file, null, delimiter);
  }

  /** How many times are of that kind. */
  long readable() {
    return Math.max(numbers.numbers, Math.max(dates.count, clocks.count));
  }

  /** The orders that the file's dates allow. */
  Set<DateOrder> fittingOrders() {
    long fewest =
        Arrays.stream(ORDERS)
            .map(this::against)
            .mapToLong(misfits -> misfits.count)
            .min()
            .orElse(0);
    Set<DateOrder> fitting = EnumSet.noneOf(DateOrder.class);
    for (DateOrder order : ORDERS) {
      if (against(order).count == fewest) {
        fitting.add(order);
      }
    }
    return fitting;
  }

  /** The order of this file's dates; {@code common} holds those that fit every file. */
  public DateOrder order(String file, @Nullable DateOrder given, Set<DateOrder> common) {
    if (given != null) {
      Sighting misfits = against(given);
      if (2 * misfits.count > open || (misfits.count * STRAYS_ONE_IN > open && fitsWholly())) {
        throw new InputException(
            file + ": the date " + misfits + " does not fit --date-order " + option(given));
      }
      return given;
    }
    Set<DateOrder> fitting = fittingOrders();
    if (fitting.size() > 1 && !common.isEmpty()) {
      fitting = common;
    }
    DateOrder order = fitting.iterator().next();
    if (against(order).count * STRAYS_ONE_IN > open) {
      throw new InputException(
          file
              + ": the dates are not all in one order: see "
              + against(DateOrder.DMY)
              + " and "
              + against(DateOrder.MDY)
              + ". Correct them, or give --date-order to reject those that do not fit");
    }
    if (fitting.size() > 1 && doubtful.seen()) {
      throw new InputException(
          file
              + ", line "
              + doubtful.line
              + ": the date "
              + Texts.quote(doubtful.text)
              + " may be day first or month first, and so may all others; give "
              + fitting.stream()
                  .map(each -> "--date-order " + option(each))
                  .collect(Collectors.joining(" or ")));
    }
    return order;
  }

  /** The dates that do not fit an order. */
  private Sighting against(DateOrder order) {
    return against.computeIfAbsent(order, first -> new Sighting());
  }

  private boolean fitsWholly() {
    return Arrays.stream(ORDERS).map(this::against).anyMatch(misfits -> !misfits.seen());
  }

  private static String option(DateOrder order) {
    return order.name().toLowerCase(Locale.ROOT);
  }

  private long addOpenDate(String text, long line) {
    long day = TimeText.NO_DAY;
    boolean differs = false;
    List<DateOrder> misfits = new ArrayList<>(ORDERS.length);
    for (DateOrder order : ORDERS) {
      boolean offered = order != DateOrder.YMD || fields.mayBeYearFirst() || yearFirstGiven;
      long reading = offered ? fields.epochDay(order) : TimeText.NO_DAY;
      if (reading == TimeText.NO_DAY) {
        misfits.add(order);
      } else {
        differs |= day != TimeText.NO_DAY && day != reading;
        day = day == TimeText.NO_DAY ? reading : day;
      }
    }
    if (day != TimeText.NO_DAY) {
      open++;
      misfits.forEach(order -> against(order).add(text, line));
    }
    if (differs) {
      doubtful.add(text, line);
    }
    return day;
  }
}
