package io.frtm.input.message;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.Reasons;
import io.frtm.input.options.TimeParser;
import io.frtm.input.table.Lines;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.SituationText;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads Kafka messages and JSON Lines rows. It never throws, and is not thread-safe. */
public final class MessageParser {
  private final ReadOptions options;
  private final MissingMarkers missing;
  private final TimeParser textTimes;
  private final TimeParser numberTimes;
  private List<String> names = List.of();
  private Situation lastRead = Situation.UNKNOWN;
  private Situation lastSituation = Situation.UNKNOWN;

  public MessageParser(ReadOptions options) {
    this(options, options.dateOrder());
  }

  public MessageParser(ReadOptions options, @Nullable DateOrder order) {
    this.options = options;
    missing = new MissingMarkers(options.missing());
    textTimes = new TimeParser(TimeParser.Notation.ANY, order, '.', options);
    numberTimes = new TimeParser(TimeParser.Notation.NUMBER, order, '.', options);
  }

  /** Gives exactly one sample or one rejection. Samples with the same names share their list. */
  public void parse(
      byte @Nullable [] message,
      Origin origin,
      Consumer<Sample> samples,
      Consumer<Rejection> rejections) {
    if (message == null) {
      rejections.accept(
          new Problem(Reasons.NULL_MESSAGE, "the message has no value").reject(null, origin, null));
      return;
    }
    if (message.length > Limits.RECORD_BYTES) {
      String start = new String(message, 0, Lines.KEPT_BYTES, StandardCharsets.UTF_8);
      rejections.accept(Problem.TOO_LONG.reject(null, origin, start));
      return;
    }
    String text = new String(message, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') >= 0
        && !Arrays.equals(message, text.getBytes(StandardCharsets.UTF_8))) {
      rejections.accept(
          new Problem(Reasons.UNDECODABLE, "the message is not UTF-8").reject(null, origin, text));
      return;
    }
    parseText(text.startsWith("\ufeff") ? text.substring(1) : text, origin, samples, rejections);
  }

  public void parseText(
      String text, Origin origin, Consumer<Sample> samples, Consumer<Rejection> rejections) {
    MessageFields message = MessageFields.read(text, options);
    if (message.problem != null) {
      rejections.accept(message.problem.reject(message.batchId, origin, text));
      return;
    }
    TimeParser times = message.timeIsNumber ? numberTimes : textTimes;
    SampleTime time = times.parse(message.time);
    if (time == null) {
      rejections.accept(times.problem().reject(message.batchId, origin, text));
      return;
    }
    TimeParser starts = message.batchStartIsNumber ? numberTimes : textTimes;
    SampleTime start = message.batchStart.isEmpty() ? null : starts.parse(message.batchStart);
    if (start == null && !message.batchStart.isEmpty()) {
      Problem problem = starts.problem();
      rejections.accept(
          new Problem(problem.reason(), "batch_start: " + problem.detail())
              .reject(message.batchId, origin, text));
      return;
    }
    if (!names.equals(message.names)) {
      names = List.copyOf(message.names);
    }
    double[] values = new double[names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = missing.filter(number(message.values.get(i)));
    }
    String recipe = message.recipe.isEmpty() ? null : message.recipe;
    samples.accept(
        new Sample(
            message.batchId,
            time,
            names,
            values,
            message.end,
            recipe,
            start,
            origin,
            text,
            situation(message)));
  }

  private Situation situation(MessageFields message) {
    Situation read =
        new Situation(
            SituationText.name(message.unit), SituationText.name(message.stage), message.held);
    if (!read.equals(lastRead)) {
      lastRead = read;
      // Many gateways call the unit of measure "unit".
      boolean measure =
          options.unitColumn() == null && MeasurementUnit.isUnmistakable(message.unit);
      lastSituation = measure ? new Situation(null, read.stage(), read.held()) : read;
    }
    return lastSituation;
  }

  /** A comma in a quoted number could be either mark, so such a value is a gap. */
  static double number(String text) {
    return text.indexOf(',') < 0 ? NumberText.parse(text, '.') : Double.NaN;
  }
}
