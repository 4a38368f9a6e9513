package io.frtm.job.kafka;

import io.frtm.core.output.RecordWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.jspecify.annotations.Nullable;

/** One output record as a message's value. The writer is kept, since making one costs as much. */
final class RecordBytes<T> implements SerializationSchema<T> {
  private static final long serialVersionUID = 1L;

  private final RecordWriter.Format<T> format;
  private transient @Nullable Line line;
  private transient @Nullable RecordWriter writer;

  RecordBytes(RecordWriter.Format<T> format) {
    this.format = format;
  }

  @Override
  public byte[] serialize(T value) {
    try {
      if (line == null || writer == null) {
        line = new Line();
        writer = new RecordWriter(line);
      }
      format.write(writer, value);
      writer.flush();
      return line.take();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static final class Line extends ByteArrayOutputStream {
    /** Without its line end. */
    byte[] take() {
      byte[] bytes = Arrays.copyOf(buf, count - 1);
      reset();
      return bytes;
    }
  }
}
