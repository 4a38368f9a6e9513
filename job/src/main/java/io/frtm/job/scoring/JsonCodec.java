package io.frtm.job.scoring;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Score;
import io.frtm.core.output.RecordParser;
import io.frtm.core.output.RecordWriter;
import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * An output record as the JSON that it is about to become. Sinks are chained to the scoring task,
 * so these bytes are needed only where chaining is turned off.
 */
abstract class JsonCodec<T> implements Codec<T> {
  private static final long serialVersionUID = 1L;

  private final Class<T> type;
  private final RecordWriter.Format<T> format;

  JsonCodec(Class<T> type, RecordWriter.Format<T> format) {
    this.type = type;
    this.format = format;
  }

  abstract T parse(String json);

  @Override
  public Class<T> type() {
    return type;
  }

  @Override
  public void write(T value, DataOutputView out) throws IOException {
    Wire.writeBytes(format.toBytes(value), out);
  }

  @Override
  public T read(DataInputView in) throws IOException {
    return parse(new String(Wire.readBytes(in), StandardCharsets.UTF_8));
  }

  static final class Scores extends JsonCodec<Score> {
    private static final long serialVersionUID = 1L;

    Scores() {
      super(Score.class, RecordWriter::score);
    }

    @Override
    Score parse(String json) {
      return RecordParser.score(json);
    }
  }

  static final class Events extends JsonCodec<Event> {
    private static final long serialVersionUID = 1L;

    Events() {
      super(Event.class, RecordWriter::event);
    }

    @Override
    Event parse(String json) {
      return RecordParser.event(json);
    }
  }

  static final class Notices extends JsonCodec<Notice> {
    private static final long serialVersionUID = 1L;

    Notices() {
      super(Notice.class, RecordWriter::notice);
    }

    @Override
    Notice parse(String json) {
      return RecordParser.notice(json);
    }
  }

  static final class Traces extends JsonCodec<BatchTrace> {
    private static final long serialVersionUID = 1L;

    Traces() {
      super(BatchTrace.class, RecordWriter::trace);
    }

    @Override
    BatchTrace parse(String json) {
      return RecordParser.trace(json);
    }
  }
}
