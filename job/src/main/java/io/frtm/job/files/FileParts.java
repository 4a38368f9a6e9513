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
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Lines file that is written in parts, one for each task, and then joined. Beside each part
 * goes an index of its batches, so that the file is the same however the work was shared.
 */
final class FileParts {
  private static final int BUFFER_BYTES = 1 << 18;
  private static final String INDEX = ".index";

  /** It puts B9 before B10. */
  private static final Comparator<String> BATCH_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  /** Some records of one batch. */
  private record Stretch(String batchId, FSDataInputStream part, long from, long bytes) {}

  private FileParts() {}

  /** Joins the parts in a folder into one file, and returns the number of batch ids in it. */
  static long merge(Path folder, Path target) throws IOException {
    Path whole = new Path(folder, "whole");
    List<Stretch> stretches = new ArrayList<>();
    try (CloseableRegistry opened = new CloseableRegistry();
        OutputStream out = create(whole)) {
      for (Path file : Locations.list(folder.toString())) {
        if (file.getName().matches("part-\\d+")) {
          FSDataInputStream part = file.getFileSystem().open(file);
          opened.registerCloseable(part);
          readIndex(file.suffix(INDEX), part, stretches);
        }
      }
      stretches.sort(Comparator.comparing(Stretch::batchId, BATCH_ORDER));
      byte[] buffer = new byte[BUFFER_BYTES];
      for (Stretch stretch : stretches) {
        stretch.part().seek(stretch.from());
        for (long left = stretch.bytes(); left > 0; left -= buffer.length) {
          int length = (int) Math.min(left, buffer.length);
          IOUtils.readFully(stretch.part(), buffer, 0, length);
          out.write(buffer, 0, length);
        }
      }
    }
    Locations.replace(whole, target);
    return stretches.stream().map(Stretch::batchId).distinct().count();
  }

  private static void readIndex(Path file, FSDataInputStream part, List<Stretch> stretches)
      throws IOException {
    try (DataInputStream index =
        new DataInputStream(new BufferedInputStream(file.getFileSystem().open(file)))) {
      long from = 0;
      for (long bytes = index.readLong(); bytes > 0; bytes = index.readLong()) {
        stretches.add(new Stretch(index.readUTF(), part, from, bytes));
        from += bytes;
      }
    }
  }

  private static OutputStream create(Path file) throws IOException {
    return new BufferedOutputStream(
        file.getFileSystem().create(file, FileSystem.WriteMode.OVERWRITE), BUFFER_BYTES);
  }

  /** Writes one part and its index. */
  static final class PartWriter<T> implements Consumer<T>, Closeable {
    private final ResultFile<T> file;
    private final CountingStream lines;
    private final RecordWriter writer;
    private final DataOutputStream index;
    private @Nullable String batch;
    private long batchFrom;
    private boolean closed;

    PartWriter(Path parts, ResultFile<T> file, int task) throws IOException {
      this.file = file;
      Path part = new Path(new Path(parts, file.name()), "part-" + task);
      lines = new CountingStream(create(part));
      writer = new RecordWriter(lines);
      index = new DataOutputStream(create(part.suffix(INDEX)));
    }

    @Override
    public void accept(T value) {
      try {
        String next = file.batchId().apply(value);
        if (!next.equals(batch)) {
          endBatch();
          batch = next;
        }
        file.format().write(writer, value);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public void close() throws IOException {
      if (!closed) {
        closed = true;
        try (index;
            writer) {
          endBatch();
          index.writeLong(0);
        }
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
