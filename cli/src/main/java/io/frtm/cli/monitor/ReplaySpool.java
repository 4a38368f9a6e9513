package io.frtm.cli.monitor;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Messages in a temporary file, put in batch by batch and taken out in the order of their times.
 * Only a position for each batch is kept in memory.
 */
final class ReplaySpool implements Closeable {
  private static final int HEADER_BYTES = Double.BYTES + Integer.BYTES;

  /** One message, and its time in seconds on the clock that the files share. */
  record Entry(String batchId, double seconds, byte[] message) {}

  /** Where a run of one batch's messages has got to. */
  private static final class Run {
    final String batchId;
    final long first;
    long position;
    long end;
    double seconds;
    int length;

    Run(String batchId, long position) {
      this.batchId = batchId;
      this.first = position;
      this.position = position;
    }
  }

  private final DataOutputStream out;
  private final RandomAccessFile in;
  private final PriorityQueue<Run> runs =
      new PriorityQueue<>(
          Comparator.<Run>comparingDouble(run -> run.seconds).thenComparingLong(run -> run.first));
  private @Nullable Run filling;
  private long size;

  ReplaySpool(Path file) throws IOException {
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    in = new RandomAccessFile(file.toFile(), "r");
  }

  void add(String batchId, double seconds, byte[] message) throws IOException {
    if (filling == null || !filling.batchId.equals(batchId)) {
      filling = new Run(batchId, size);
      filling.seconds = seconds;
      filling.length = message.length;
      runs.add(filling);
    }
    out.writeDouble(seconds);
    out.writeInt(message.length);
    out.write(message);
    size += HEADER_BYTES + message.length;
    filling.end = size;
  }

  /** The earliest message that is left, or null. */
  @Nullable Entry take() throws IOException {
    out.flush();
    Run run = runs.poll();
    if (run == null) {
      return null;
    }
    // One read gives this message and the header of the batch's next.
    long next = run.position + HEADER_BYTES + run.length;
    byte[] bytes = new byte[run.length + (next < run.end ? HEADER_BYTES : 0)];
    in.seek(run.position + HEADER_BYTES);
    in.readFully(bytes);
    Entry entry = new Entry(run.batchId, run.seconds, Arrays.copyOf(bytes, run.length));
    if (next < run.end) {
      ByteBuffer header = ByteBuffer.wrap(bytes, run.length, HEADER_BYTES);
      run.position = next;
      run.seconds = header.getDouble();
      run.length = header.getInt();
      runs.add(run);
    }
    return entry;
  }

  @Override
  public void close() throws IOException {
    try (in) {
      out.close();
    }
  }
}
