package io.frtm.input.plant;

import io.frtm.core.data.Origin;
import io.frtm.core.data.SampleTime;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts any number of readings from files in order of time, in a few tens of megabytes of heap: a
 * merge of sorted runs in a temporary file. Readings of one time keep their order.
 */
final class ReadingSorter implements AutoCloseable {
  static final int RUN_LENGTH = 250_000;

  private static final int BLOCK_BYTES = 32 << 10;

  /** More than the fixed fields and the longest name. */
  private static final int RECORD_BYTES = 1 << 10;

  private static final SampleTime.Kind[] KINDS = SampleTime.Kind.values();

  /** What the readings of one tag in one file share. */
  private record TagInFile(TagUse use, String file) {}

  private final int runLength;
  private final List<UnitReading> held = new ArrayList<>();
  private final Map<TagInFile, Integer> seriesNumbers = new HashMap<>();
  private final List<TagInFile> series = new ArrayList<>();
  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(
          Comparator.comparing((Head head) -> head.reading, UnitReading.BY_TIME)
              .thenComparingInt(head -> head.run));
  private @Nullable FileChannel file;
  private boolean merging;

  ReadingSorter(int runLength) {
    this.runLength = runLength;
  }

  void add(UnitReading reading) {
    held.add(reading);
    if (held.size() == runLength) {
      held.sort(UnitReading.BY_TIME);
      begin(spill()::next);
      held.clear();
    }
  }

  /** The earliest reading that is left, or null. Add nothing after the first call. */
  @Nullable UnitReading next() {
    if (!merging) {
      merging = true;
      held.sort(UnitReading.BY_TIME);
      Iterator<UnitReading> last = held.iterator();
      begin(() -> last.hasNext() ? last.next() : null);
    }
    Head head = heads.poll();
    if (head == null) {
      return null;
    }
    UnitReading earliest = head.reading;
    UnitReading following = head.rest.get();
    if (following != null) {
      head.reading = following;
      heads.add(head);
    }
    return earliest;
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  private void begin(Supplier<@Nullable UnitReading> run) {
    UnitReading first = run.get();
    if (first != null) {
      heads.add(new Head(heads.size(), first, run));
    }
  }

  private SpilledRun spill() {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("frtm-", ".tags"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      long start = file.position();
      ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
      for (int i = 0; i < held.size(); i++) {
        write(held.get(i), block);
        if (block.remaining() < RECORD_BYTES || i + 1 == held.size()) {
          block.flip();
          while (block.hasRemaining()) {
            file.write(block);
          }
          block.clear();
        }
      }
      return new SpilledRun(start, held.size());
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  private void write(UnitReading reading, ByteBuffer out) {
    byte[] name = reading.name().getBytes(StandardCharsets.UTF_8);
    int number =
        seriesNumbers.computeIfAbsent(
            new TagInFile(reading.use(), reading.origin().name()),
            first -> {
              series.add(first);
              return series.size() - 1;
            });
    out.putInt(number).putLong(reading.origin().position());
    out.put((byte) Arrays.binarySearch(KINDS, reading.time().kind()))
        .putLong(reading.time().bits());
    out.putDouble(reading.number()).put(reading.measured() ? (byte) 1 : 0);
    out.putShort((short) name.length).put(name);
  }

  private UnitReading read(ByteBuffer in) {
    TagInFile of = series.get(in.getInt());
    Origin origin = Origin.ofLine(of.file(), in.getLong());
    SampleTime time = new SampleTime(KINDS[in.get()], in.getLong());
    double number = in.getDouble();
    boolean measured = in.get() != 0;
    byte[] name = new byte[in.getShort()];
    in.get(name);
    String text = name.length == 0 ? "" : new String(name, StandardCharsets.UTF_8);
    return new UnitReading(of.use(), time, number, text, measured, origin);
  }

  private static UncheckedIOException failed(IOException failure) {
    return new UncheckedIOException("cannot sort the tags in the temporary folder", failure);
  }

  private static final class Head {
    final int run;
    final Supplier<@Nullable UnitReading> rest;
    UnitReading reading;

    Head(int run, UnitReading reading, Supplier<@Nullable UnitReading> rest) {
      this.run = run;
      this.reading = reading;
      this.rest = rest;
    }
  }

  private final class SpilledRun {
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).limit(0);
    private long position;
    private int left;

    SpilledRun(long position, int count) {
      this.position = position;
      left = count;
    }

    @Nullable UnitReading next() {
      if (left == 0) {
        return null;
      }
      left--;
      if (block.remaining() < RECORD_BYTES) {
        fill();
      }
      return read(block);
    }

    private void fill() {
      try {
        block.compact();
        int count = 0;
        while (count >= 0 && block.hasRemaining()) {
          count = Objects.requireNonNull(file).read(block, position);
          position += Math.max(0, count);
        }
        block.flip();
      } catch (IOException failure) {
        throw failed(failure);
      }
    }
  }
}
