package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.input.options.InputFile;
import io.frtm.input.text.DateOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private static String batch(String... times) {
    StringBuilder text = new StringBuilder("batch_id;time;x\n");
    for (int row = 0; row < times.length; row++) {
      text.append("A;" + times[row] + ";" + row + "\n");
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-27T23:59:00Z",
        "2026-03-27 23:59",
        "2026-03-28T01:59:00+02:00",
        "2026-03-27 18:29:00.000-0530",
        "2026-03-28T00:59:00+01:00[Europe/Berlin]",
        "2026-03-28 00:59:00 CET",
        "2026/03/27 23:59:00 UTC",
        "20260327T235900Z",
        "20260327235900",
        "27-Mar-26 23:59:00",
        "27-MAR-2026 23:59:00",
        "Fri, 27 Mar 2026 23:59:00 GMT",
        "Mar 27, 2026 11:59:00 PM",
        "27.03.2026 23:59",
        "27/03/26 23:59:00",
        "3/27/2026 11:59 pm"
      })
  void aTimestampIsReadInItsCommonForms(String time) {
    assertThat(Reading.of(batch(time)).times()).containsExactly("2026-03-27T23:59:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
        "dd-MMM-yy HH:mm:ss.SSS Z",
        "M/d/yyyy h:mm:ss.SSS a xxx",
        "dd.MM.yyyy HH:mm:ss,SSS xx"
      })
  void whatJavaWritesReadsBack(String pattern) {
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneId.of("America/St_Johns"));
    List<Instant> instants =
        new Random(2)
            .longs(2000, 1_000_000_000_000L, 2_000_000_000_000L)
            .sorted()
            .mapToObj(Instant::ofEpochMilli)
            .toList();
    assertThat(
            Reading.of(batch(instants.stream().map(format::format).toArray(String[]::new))).times())
        .isEqualTo(instants.stream().map(Instant::toString).toList());
  }

  @Test
  void theLastRowCanSettleTheOrderOfDayAndMonth() {
    assertThat(Reading.of(batch("01/02/2026 10:00", "13/02/2026 10:00")).times())
        .startsWith("2026-02-01T10:00:00Z");
    assertThat(Reading.of(batch("01/02/2026 10:00", "01/13/2026 10:00")).times())
        .startsWith("2026-01-02T10:00:00Z");
  }

  @Test
  void anotherFileCanSettleIt() {
    Reading reading =
        Reading.of(
            DEFAULTS,
            Reading.file("a.csv", batch("01/02/2026 10:00")),
            Reading.file("b.csv", batch("13/02/2026 10:00")));
    assertThat(reading.times()).startsWith("2026-02-01T10:00:00Z");
  }

  @Test
  void whenBothOrdersFitTheUserIsAsked() {
    String text = batch("01/02/2026 10:00", "02/02/2026 10:00");
    assertRefused(text, "line 2", "--date-order dmy or --date-order mdy");
    assertThat(Reading.of(text, DEFAULTS.withDateOrder(DateOrder.MDY)).times())
        .startsWith("2026-01-02T10:00:00Z");
    assertRefused(batch("26-03-27 10:00"), "--date-order ymd");
  }

  @Test
  void datesThatContradictEachOtherOrTheOptionAreRefused() {
    assertRefused(batch("13/02/2026 10:00", "02/14/2026 10:00"), "not all in one order");
    assertRefused(
        batch("13/02/2026 10:00"),
        DEFAULTS.withDateOrder(DateOrder.MDY),
        "does not fit --date-order mdy");
  }

  @Test
  void dateAndTimeMayBeTwoColumns() {
    assertThat(
            Reading.of("Batch,Date,Time,x\nA,2026-03-27,23:59:00,1\nA,2026-03-28,00:01:00,2\n")
                .times())
        .containsExactly("2026-03-27T23:59:00Z", "2026-03-28T00:01:00Z");
  }

  @Test
  void timesOfDayMayNotPassMidnight() {
    assertThat(seconds(Reading.of(batch("10:00:00", "10:01:30")), 1)).containsExactly(0, 90);
    assertThat(seconds(Reading.of(batch("0:00:00", "23:00:00", "25:00:00")), 1))
        .containsExactly(0, 82_800, 90_000);
    assertRefused(batch("23:59:00", "00:01:00"), "passes midnight");
  }

  @Test
  void nanosecondEpochsKeepEveryDigit() {
    String text = batch("1774655940000000001", "1774655940000000002");
    assertThat(Reading.of(text).notes()).contains("--time-unit ns");
    Reading reading = Reading.of(text, DEFAULTS.withTimeUnitSeconds(1e-9));
    assertThat(seconds(reading, 1e-9)).containsExactly(0, 1e-9);
    assertThat(reading.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time (min)|1|min",
        "time_h|1|h",
        "time_us|1|us",
        "time|1774655940000|ms",
        "time|46108.5|d"
      })
  void timesThatDoNotLookLikeSecondsGetAWarning(String header, String time, String unit) {
    assertThat(Reading.of("batch_id," + header + ",x\nA," + time + ",1\n").notes())
        .endsWith("--time-unit " + unit);
  }

  @Test
  void rowOrderIsTheClockOnlyAfterAWarning() {
    Reading reading = Reading.of("batch_id,x\nA,5\nB,6\nA,5\n");
    assertThat(reading.lines()).containsExactly("A 0 [5.0]", "A 1 [5.0]", "B 0 [6.0]");
    assertThat(reading.notes()).startsWith("warning").contains("row order", "--time-column");
  }

  @Test
  void timestampsWithoutAZoneAreUtcWithAWarning() {
    String text = batch("2026-07-01 12:00:00");
    assertThat(Reading.of(text).notes()).startsWith("warning").contains("UTC", "--zone");
    Reading zoned = Reading.of(text, DEFAULTS.withZone(BERLIN));
    assertThat(zoned.times()).containsExactly("2026-07-01T10:00:00Z");
    assertThat(zoned.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-29T01:00:00Z,Europe/Berlin",
    "2026-10-25T01:00:00Z,Europe/Berlin",
    "2026-11-01T07:00:00Z,America/Chicago",
    "2026-04-04T15:00:00Z,Australia/Lord_Howe"
  })
  void aClockChangeBendsNoBatch(Instant change, ZoneId zone) {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      int step = 20 + random.nextInt(600);
      Instant start = change.minusSeconds(random.nextInt(10_000) - 3000);
      // A batch that lies wholly in one pass of the hour cannot be placed, but keeps its shape.
      int rows = 2 + random.nextInt(15_000 / step);
      List<String> times = localTimes(start, step, rows, zone);
      if (trial % 2 == 1 && rows > 4) {
        Collections.reverse(times);
      }
      Reading reading = Reading.of(batch(times.toArray(String[]::new)), DEFAULTS.withZone(zone));
      assertThat(seconds(reading, 1))
          .as("%s", times)
          .containsExactly(IntStream.range(0, rows).mapToDouble(row -> row * step).toArray());
    }
  }

  @Test
  void aRepeatedHourThatCannotBeOrderedIsRejected() {
    List<String> times = localTimes(Instant.parse("2026-10-24T22:00:00Z"), 600, 36, BERLIN);
    Collections.sort(times);
    Reading reading = Reading.of(batch(times.toArray(String[]::new)), DEFAULTS.withZone(BERLIN));
    assertThat(reading.rejections())
        .hasSize(12)
        .allMatch(row -> row.reason().equals("ambiguous_time"));
    assertThat(seconds(reading, 1)).hasSize(24).endsWith(35 * 600);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-28T23:00:00Z", "2026-10-24T23:00:00Z"})
  void aClockChangeWithoutAZoneIsRefused(Instant start) {
    String text = batch(localTimes(start, 60, 240, BERLIN).toArray(String[]::new));
    assertRefused(text, "clock change", "--zone");
  }

  @Test
  void aRepeatedHourIsNotTakenForASecondBatchInTheFile() {
    InputFile night =
        Reading.file(
            "1.csv", "time,x\n2026-10-25 02:40,1\n2026-10-25 02:55,2\n2026-10-25 02:10,3\n");
    Reading reading =
        Reading.of(
            DEFAULTS.withZone(BERLIN),
            night,
            Reading.file("2.csv", "time,x\n2026-10-26 02:40,1\n"));
    assertThat(seconds(reading, 1)).containsExactly(0, 900, 1800);
  }

  @Test
  void aTimeThatNeverExistedIsRejected() {
    String text =
        batch("2026-03-29 01:30", "2026-03-29 02:30", "2026-02-30 02:30", "2026-03-29 03:30");
    assertThat(Reading.of(text, DEFAULTS.withZone(BERLIN)).rejected())
        .containsExactly("3 bad_time", "4 bad_time");
  }

  @Test
  void aDeviceThatLostItsClockDoesNotMoveTheBatch() {
    Reading reading =
        Reading.of(
            batch(
                "1970-01-01T00:00:05Z",
                "1970-01-01T00:00:06Z",
                "1970-01-01T00:00:07Z",
                "2026-03-27T10:00:00Z",
                "2026-03-27T10:00:10Z",
                "2036-02-07T06:28:16Z",
                "9999-12-31T00:00:00Z"));
    assertThat(seconds(reading, 1)).containsExactly(0, 10);
    assertThat(reading.rejections())
        .hasSize(5)
        .allMatch(row -> row.reason().equals("impossible_time"));
  }

  @Test
  void aPlainNumberIsNeverAnImpossibleDate() {
    assertThat(Reading.of(batch("-5", "0", "1774655940", "2085978496")).times()).hasSize(4);
  }

  private static List<String> localTimes(Instant start, int step, int rows, ZoneId zone) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss").withZone(zone);
    return new ArrayList<>(
        IntStream.range(0, rows)
            .mapToObj(row -> format.format(start.plusSeconds((long) row * step)))
            .toList());
  }

  private static double[] seconds(Reading reading, double unit) {
    return Batches.read(reading.plan(), unit, rejection -> {}).get(0).seconds();
  }
}
