package io.frtm.job.files;

import io.frtm.core.output.RecordWriter;
import io.frtm.flink.Locations;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes one JSON Lines file in parts, one for each task, which {@link #merge} then joins. Beside
 * each part goes an index of its batches, so that the file is the same at any parallelism.
 */
final class JsonLinesSink<T> implements Sink<T> {
  private static final long serialVersionUID = 1L;
  private static final int BUFFER_BYTES = 1 << 18;
  private static final String INDEX = ".index";

  /** The order in which Flink's sorter gives a task its batches; it puts B9 before B10. */
  private static final Comparator<String> BATCH_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private final Path folder;
  private final RecordWriter.Format<T> format;
  private final BatchId<T> batchId;

  /** The batch of a record. */
  interface BatchId<T> extends Function<T, String>, Serializable {}

  JsonLinesSink(Path folder, RecordWriter.Format<T> format, BatchId<T> batchId) {
    this.folder = folder;
    this.format = format;
    this.batchId = batchId;
  }

  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    return new PartWriter(
        new Path(folder, "part-" + context.getTaskInfo().getIndexOfThisSubtask()));
  }

  /** Joins the parts in a folder into one file, and returns the number of batches in it. */
  static long merge(Path folder, Path target) throws IOException {
    Path whole = new Path(folder, "whole");
    PriorityQueue<PartReader> parts =
        new PriorityQueue<>(Comparator.comparing(part -> part.batchId, BATCH_ORDER));
    long batches = 0;
    try (CloseableRegistry opened = new CloseableRegistry();
        OutputStream out = create(whole)) {
      for (Path file : Locations.list(folder.toString())) {
        if (file.getName().matches("part-\\d+")) {
          PartReader part = new PartReader(file);
          opened.registerCloseable(part);
          if (part.next()) {
            parts.add(part);
          }
        }
      }
      byte[] buffer = new byte[BUFFER_BYTES];
      for (PartReader part = parts.poll(); part != null; part = parts.poll()) {
        part.copyTo(out, buffer);
        batches++;
        if (part.next()) {
          parts.add(part);
        }
      }
    }
    Locations.replace(whole, target);
    return batches;
  }

  private static OutputStream create(Path file) throws IOException {
    return new BufferedOutputStream(
        file.getFileSystem().create(file, FileSystem.WriteMode.OVERWRITE), BUFFER_BYTES);
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(file.getFileSystem().open(file)));
  }

  private final class PartWriter implements SinkWriter<T> {
    private final CountingStream lines;
    private final RecordWriter writer;
    private final DataOutputStream index;
    private @Nullable String batch;
    private long batchFrom;

    PartWriter(Path file) throws IOException {
      lines = new CountingStream(create(file));
      writer = new RecordWriter(lines);
      index = new DataOutputStream(create(file.suffix(INDEX)));
    }

    @Override
    public void write(T value, Context context) throws IOException {
      String next = batchId.apply(value);
      if (!next.equals(batch)) {
        endBatch();
        batch = next;
      }
      format.write(writer, value);
    }

    @Override
    public void flush(boolean endOfInput) throws IOException {
      // Closed here, because a failure in close() would not fail the job.
      if (endOfInput) {
        endBatch();
        index.writeLong(0);
        close();
      }
    }

    @Override
    public void close() throws IOException {
      try (index) {
        writer.close();
      }
    }

    private void endBatch() throws IOException {
      if (batch != null) {
        long end = lines.count + writer.buffered();
        index.writeLong(end - batchFrom);
        index.writeUTF(batch);
        batchFrom = end;
      }
    }
  }

  private static final class PartReader implements Closeable {
    private final DataInputStream lines;
    private final DataInputStream index;
    private String batchId = "";
    private long bytes;

    PartReader(Path file) throws IOException {
      lines = open(file);
      index = open(file.suffix(INDEX));
    }

    boolean next() throws IOException {
      bytes = index.readLong();
      if (bytes > 0) {
        batchId = index.readUTF();
      }
      return bytes > 0;
    }

    void copyTo(OutputStream out, byte[] buffer) throws IOException {
      for (long left = bytes; left > 0; left -= buffer.length) {
        int length = (int) Math.min(left, buffer.length);
        lines.readFully(buffer, 0, length);
        out.write(buffer, 0, length);
      }
    }

    @Override
    public void close() throws IOException {
      try (index) {
        lines.close();
      }
    }
  }

  private static final class CountingStream extends FilterOutputStream {
    private long count;

    CountingStream(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      count++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      count += length;
    }
  }
}
