package io.frtm.core.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.io.SerializedString;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Origin;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Shifts;
import io.frtm.core.data.Situation;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes records as lines of JSON. Not thread-safe. docs/output.md describes the fields. */
public final class RecordWriter implements Closeable {
  private static final JsonFactory JSON = new JsonFactory();

  // A score is written for every sample, so its names are encoded once.
  private static final SerializableString BATCH_ID = new SerializedString("batch_id");
  private static final SerializableString TIME = new SerializedString("time");
  private static final SerializableString ELAPSED = new SerializedString("elapsed");
  private static final SerializableString MODEL = new SerializedString("model");
  private static final SerializableString STATUS = new SerializedString("status");
  private static final SerializableString T2 = new SerializedString("t2");
  private static final SerializableString T2_LIMIT = new SerializedString("t2_limit");
  private static final SerializableString SPE = new SerializedString("spe");
  private static final SerializableString SPE_LIMIT = new SerializedString("spe_limit");
  private static final SerializableString PROGRESS = new SerializedString("progress");
  private static final SerializableString REMAINING = new SerializedString("remaining");
  private static final SerializableString REMAINING_LOW = new SerializedString("remaining_low");
  private static final SerializableString REMAINING_HIGH = new SerializedString("remaining_high");
  private static final SerializableString ALARM_LEVEL = new SerializedString("alarm_level");

  private static final int RECENT_BITS = 6;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final JsonGenerator json;

  // Finding a number's digits is most of the cost, and times, limits and levels often repeat.
  private final long[] recentBits = new long[1 << RECENT_BITS];
  private final @Nullable String[] recentDigits = new String[1 << RECENT_BITS];

  /** One of the methods below, such as {@code RecordWriter::score}. */
  public interface Format<T> extends Serializable {
    void write(RecordWriter writer, T value) throws IOException;

    /** One record, without a line end. */
    default byte[] toBytes(T value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream(384);
      try (RecordWriter writer = new RecordWriter(bytes)) {
        write(writer, value);
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
      return Arrays.copyOf(bytes.toByteArray(), bytes.size() - 1);
    }
  }

  public RecordWriter(OutputStream out) throws IOException {
    json = JSON.createGenerator(out).setRootValueSeparator(null);
  }

  public void score(Score score) throws IOException {
    Assessment assessment = score.assessment();
    json.writeStartObject();
    place(score.batchId(), score.time(), score.elapsed(), score.model());
    situation(assessment.situation());
    json.writeFieldName(STATUS);
    json.writeString(assessment.status().label());
    if (assessment.reason() != null) {
      json.writeStringField("reason", assessment.reason());
    }
    figure(T2, assessment.t2());
    figure(T2_LIMIT, assessment.t2Limit());
    figure(SPE, assessment.spe());
    figure(SPE_LIMIT, assessment.speLimit());
    figure(PROGRESS, assessment.progress());
    figure(REMAINING, score.remaining());
    if (!Double.isNaN(score.remainingLow())) {
      figure(REMAINING_LOW, score.remainingLow());
      figure(REMAINING_HIGH, score.remainingHigh());
    }
    figure(ALARM_LEVEL, assessment.alarmLevel());
    if (!assessment.missing().isEmpty()) {
      names("missing", assessment.missing());
    }
    quality(assessment.forecast().quality());
    endLine();
  }

  public void event(Event event) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", event.id());
    json.writeStringField("type", event.type());
    place(event.batchId(), event.time(), event.elapsed(), event.model());
    situation(
        event.alarm() instanceof AlarmChange.Raised raised && raised.stage() != null
            ? event.situation().inStage(raised.stage())
            : event.situation());
    if (event.alarm() instanceof AlarmChange.Raised raised) {
      json.writeStringField("cause", raised.cause().label());
      if (raised.detail() != null) {
        json.writeStringField("detail", raised.detail());
      }
      contributions(raised.contributions());
    } else if (event.alarm() instanceof AlarmChange.Cleared cleared) {
      json.writeStringField("cause", cleared.cause().label());
    }
    BatchSummary summary = event.summary();
    if (summary != null) {
      json.writeStringField("ended_by", event.endedBy());
      json.writeNumberField("samples", summary.samples());
      json.writeNumberField("charted", summary.charted());
      json.writeNumberField("out_of_control", summary.outOfControl());
      json.writeNumberField("alarms", summary.alarms());
      json.writeFieldName("peak_alarm_level");
      figure(summary.peakAlarmLevel());
      figure(PROGRESS, summary.progress());
      names("missing", summary.missing());
      quality(summary.quality());
      if (summary.shifts() != null) {
        shifts(summary.shifts());
      }
    }
    endLine();
  }

  public void notice(Notice notice) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", notice.id());
    json.writeStringField("type", notice.type());
    json.writeStringField("model", notice.model());
    time(notice.time());
    json.writeStringField("batch_id", notice.batchId());
    json.writeStringField("detail", notice.detail());
    contributions(notice.contributions());
    names("units", notice.units());
    endLine();
  }

  public void rejection(Rejection rejection) throws IOException {
    Origin source = rejection.source();
    json.writeStartObject();
    json.writeStringField("reason", rejection.reason());
    json.writeStringField("detail", rejection.detail());
    json.writeStringField("batch_id", rejection.batchId());
    json.writeObjectFieldStart("source");
    if (source.isFile()) {
      json.writeStringField("file", source.name());
      json.writeNumberField("line", source.position());
    } else {
      json.writeStringField("topic", source.name());
      json.writeNumberField("partition", source.partition());
      json.writeNumberField("offset", source.position());
    }
    json.writeEndObject();
    json.writeStringField("record", rejection.received());
    endLine();
  }

  public void trace(BatchTrace trace) throws IOException {
    json.writeStartObject();
    json.writeStringField("batch_id", trace.batchId());
    if (trace.unit() != null) {
      json.writeStringField("unit", trace.unit());
    }
    json.writeStringField("model", trace.model());
    json.writeNumberField("unit_seconds", trace.unitSeconds());
    figures("elapsed", trace.elapsed());
    figures("positions", trace.positions());
    json.writeObjectFieldStart("values");
    for (int i = 0; i < trace.variables().size(); i++) {
      figures(trace.variables().get(i), trace.values()[i]);
    }
    json.writeEndObject();
    endLine();
  }

  public void flush() throws IOException {
    json.flush();
  }

  /** Bytes that are written but have not yet reached the stream. */
  public int buffered() {
    return json.getOutputBuffered();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private void place(String batchId, SampleTime time, double elapsed, String model)
      throws IOException {
    json.writeFieldName(BATCH_ID);
    json.writeString(batchId);
    time(time);
    figure(ELAPSED, elapsed);
    json.writeFieldName(MODEL);
    json.writeString(model);
  }

  private void time(SampleTime time) throws IOException {
    json.writeFieldName(TIME);
    switch (time.kind()) {
      case WHOLE -> json.writeNumber(time.bits());
      case DECIMAL -> figure(time.number());
      case TIMESTAMP -> json.writeString(time.toString());
    }
  }

  private void quality(List<QualityForecast> forecasts) throws IOException {
    if (forecasts.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("quality");
    for (QualityForecast forecast : forecasts) {
      json.writeObjectFieldStart(forecast.name());
      figure("value", forecast.value());
      figure("low", forecast.low());
      figure("high", forecast.high());
      if (!Double.isNaN(forecast.chanceOutside())) {
        figure("chance_outside", forecast.chanceOutside());
      }
      if (forecast.farFromTraining()) {
        json.writeBooleanField("far_from_training", true);
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void shifts(Shifts shifts) throws IOException {
    json.writeObjectFieldStart("shifts");
    json.writeObjectFieldStart("scores");
    for (Map.Entry<String, float[]> variable : shifts.scores().entrySet()) {
      json.writeArrayFieldStart(variable.getKey());
      for (float score : variable.getValue()) {
        json.writeNumber(Float.isNaN(score) ? null : Float.toString(score));
      }
      json.writeEndArray();
    }
    json.writeEndObject();
    figure("allowance", shifts.allowance());
    figure("alarm_rate", shifts.alarmRate());
    contributions(Stream.ofNullable(shifts.blamed()).toList());
    json.writeEndObject();
  }

  private void figure(String field, double value) throws IOException {
    json.writeFieldName(field);
    figure(value);
  }

  private void situation(Situation situation) throws IOException {
    if (situation.unit() != null) {
      json.writeStringField("unit", situation.unit());
    }
    if (situation.firstUnit() != null) {
      json.writeStringField("first_unit", situation.firstUnit());
    }
    if (situation.stage() != null) {
      json.writeStringField("stage", situation.stage());
    }
    if (situation.held()) {
      json.writeBooleanField("held", true);
    }
  }

  private void contributions(List<Contribution> contributions) throws IOException {
    json.writeArrayFieldStart("contributions");
    for (Contribution contribution : contributions) {
      json.writeStartObject();
      json.writeStringField("name", contribution.name());
      json.writeFieldName("share");
      figure(contribution.share());
      json.writeStringField("direction", contribution.direction());
      json.writeStringField("pattern", contribution.pattern().label());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void names(String field, List<String> names) throws IOException {
    json.writeArrayFieldStart(field);
    for (String name : names) {
      json.writeString(name);
    }
    json.writeEndArray();
  }

  private void figures(String field, double[] values) throws IOException {
    json.writeArrayFieldStart(field);
    for (double value : values) {
      figure(value);
    }
    json.writeEndArray();
  }

  private void figure(SerializableString field, double value) throws IOException {
    json.writeFieldName(field);
    figure(value);
  }

  private void figure(double value) throws IOException {
    if (!Double.isFinite(value)) {
      json.writeNull();
      return;
    }
    long bits = Double.doubleToRawLongBits(value);
    int slot = (int) ((bits * GOLDEN_RATIO) >>> (Long.SIZE - RECENT_BITS));
    String digits = recentDigits[slot];
    if (digits == null || recentBits[slot] != bits) {
      digits = NumberOutput.toString(value, /* useFastWriter= */ true);
      recentDigits[slot] = digits;
      recentBits[slot] = bits;
    }
    json.writeNumber(digits);
  }

  private void endLine() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }
}
