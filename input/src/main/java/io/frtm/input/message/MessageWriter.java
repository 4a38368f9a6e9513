package io.frtm.input.message;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes a sample as the message that {@link MessageParser} reads. */
public final class MessageWriter {
  private static final JsonFactory JSON = new JsonFactory();

  private MessageWriter() {}

  public static byte[] toJson(Sample sample) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeStringField("batch_id", sample.batchId());
      writeTime(json, "time", sample.time());
      if (sample.recipe() != null) {
        json.writeStringField("recipe", sample.recipe());
      }
      if (sample.batchStart() != null) {
        writeTime(json, "batch_start", sample.batchStart());
      }
      writeSituation(json, sample.situation());
      if (!sample.isBareEnd()) {
        writeValues(json, sample);
      }
      if (sample.end()) {
        json.writeBooleanField("end", true);
      }
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static void writeSituation(JsonGenerator json, Situation situation) throws IOException {
    if (situation.unit() != null) {
      json.writeStringField("unit", situation.unit());
    }
    if (situation.stage() != null) {
      json.writeStringField("stage", situation.stage());
    }
    if (situation.held()) {
      json.writeBooleanField("held", true);
    }
  }

  private static void writeValues(JsonGenerator json, Sample sample) throws IOException {
    json.writeObjectFieldStart("values");
    for (int i = 0; i < sample.values().length; i++) {
      json.writeFieldName(sample.variables().get(i));
      if (Double.isFinite(sample.values()[i])) {
        json.writeNumber(sample.values()[i]);
      } else {
        json.writeNull();
      }
    }
    json.writeEndObject();
  }

  private static void writeTime(JsonGenerator json, String field, SampleTime time)
      throws IOException {
    json.writeFieldName(field);
    if (time.isTimestamp()) {
      json.writeString(time.toString());
    } else {
      json.writeNumber(time.toString());
    }
  }
}
