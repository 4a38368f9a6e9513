package io.frtm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.BatchData;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Four batches that pass midnight, written in any layout. In a template, a name in braces stands
 * for a field of a sample, and ~ ends a line. At sample 5, temp is a gap, written as junk wherever
 * a template's {good?bad} disowns it.
 */
final class MadeUpPlant {
  static final int BATCHES = 4;
  static final int SAMPLES = 30;
  private static final int BAD_SAMPLE = 5;
  private static final Pattern FIELD = Pattern.compile("\\{([^}]*)}");
  private static final LocalDateTime START = LocalDateTime.parse("2026-06-13T23:45:00");

  private MadeUpPlant() {}

  /** The preface once, then for each batch its opening and a row or rows for each sample. */
  static String write(String preface, String opening, String row) {
    StringBuilder text = new StringBuilder(preface.isEmpty() ? "" : preface + "~");
    for (int batch = 0; batch < BATCHES; batch++) {
      text.append(batch(batch, opening, row));
    }
    return text.toString().replace('~', '\n');
  }

  static String batch(int batch, String opening, String row) {
    StringBuilder text = new StringBuilder(opening.isEmpty() ? "" : fill(opening, batch, 0) + "~");
    for (int sample = 0; sample < SAMPLES; sample++) {
      text.append(fill(row, batch, sample)).append('~');
    }
    return text.toString().replace('~', '\n');
  }

  /** Asserts that the reading is the plant's batches, whatever their ids, with ph and temp only. */
  static void assertRead(Reading reading, boolean withGap) {
    ReadPlan plan = reading.plan();
    assertThat(reading.rejections()).isEmpty();
    assertThat(plan.variables()).hasSize(2);
    List<BatchData> batches =
        Batches.read(plan, plan.timeUnitSeconds().orElse(1), rejection -> {}).stream()
            .sorted(Comparator.comparingDouble(batch -> batch.values()[0][0]))
            .toList();
    assertThat(batches).hasSize(BATCHES);
    for (int b = 0; b < BATCHES; b++) {
      BatchData batch = batches.get(b);
      assertThat(batch.size()).isEqualTo(SAMPLES);
      for (int i = 0; i < SAMPLES; i++) {
        assertThat(batch.seconds()[i]).isCloseTo(60 * i, within(0.01));
        assertThat(batch.values()[i][0]).isCloseTo(ph(b, i), within(1e-9));
        double temp = withGap && i == BAD_SAMPLE ? Double.NaN : temp(b, i);
        assertThat(batch.values()[i][1]).isCloseTo(temp, within(1e-9));
      }
    }
  }

  private static double temp(int batch, int sample) {
    return 20 + (sample * 7 + batch) % 11 * 0.25;
  }

  private static double ph(int batch, int sample) {
    return 6 + batch * 0.25 + sample % 3 * 0.5;
  }

  private static String fill(String template, int batch, int sample) {
    boolean junk = template.contains("?") && sample == BAD_SAMPLE;
    return FIELD
        .matcher(template)
        .replaceAll(field -> Matcher.quoteReplacement(field(field.group(1), batch, sample, junk)));
  }

  private static String field(String name, int batch, int sample, boolean junk) {
    if (name.contains("?")) {
      return name.split("\\?", -1)[junk ? 1 : 0];
    }
    BiFunction<String, Object, String> format =
        (form, value) -> String.format(Locale.ROOT, form, value);
    LocalDateTime start = START.plusDays(batch);
    LocalDateTime time = start.plusMinutes(sample);
    return switch (name) {
      case "n" -> Integer.toString(batch + 1);
      case "i" -> Integer.toString(sample);
      case "seconds" -> Integer.toString(60 * sample);
      case "row" -> Integer.toString(batch * SAMPLES + sample + 1);
      case "ii" -> format.apply("%02d", sample);
      case "hours" -> format.apply("%.7f", sample / 60.0);
      case "total" -> format.apply("%.1f", 5000 + 110 * batch + 0.1 * sample * sample);
      case "temp" -> junk ? "0" : Double.toString(temp(batch, sample));
      case "tempF" -> format.apply("%.3f", temp(batch, sample) * 1.8 + 32);
      case "tempK" -> format.apply("%.3f", temp(batch, sample) + 273.15);
      case "ph" -> Double.toString(ph(batch, sample));
      case "iso" -> time + ":00Z";
      case "start" -> start + ":00Z";
      case "local" -> time.plusHours(2) + ":00";
      case "together" -> START.plusMinutes(sample) + ":00.0" + batch + "Z";
      case "weeks" -> START.plusDays(20L * batch).plusMinutes(sample) + ":00Z";
      case "millis" -> Long.toString(1_781_394_300_000L + Duration.between(START, time).toMillis());
      default -> time.format(DateTimeFormatter.ofPattern(name, Locale.US));
    };
  }
}
