package io.frtm.input.batch;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of one batch, at 17 bytes of heap each once there are many. */
final class StoredRows {
  /** Where a row came from; {@code tag} is its variable's position if it holds only that one. */
  record RowPlace(int file, long line, int tag) {
    /** The same for all rows of one file and tag. */
    long series() {
      return ((long) file << Integer.SIZE) + tag;
    }
  }

  static final int NO_TAG = -1;

  private static final SampleTime.Kind[] KINDS = SampleTime.Kind.values();
  private static final int FIXED_BYTES = 42;
  private static final byte ABSENT = -1;

  private final BatchRules rules;
  private final ByteLog log;
  private long[] addresses = new long[8];
  private long[] timeBits = new long[8];
  private byte[] timeKinds = new byte[8];
  private final Map<Situation, Integer> situationIndexes = new HashMap<>();
  private final List<Situation> situations = new ArrayList<>();
  private int size;
  private int lastSituation;
  private boolean hasEnd;
  private String batchId = "";

  StoredRows(BatchRules rules, ByteLog log) {
    this.log = log;
    this.rules = rules;
  }

  int size() {
    return size;
  }

  String batchId() {
    return batchId;
  }

  boolean hasEnd() {
    return hasEnd;
  }

  boolean hasSeveralUnits() {
    return situations.size() > 1
        && situations.stream().map(Situation::unit).filter(Objects::nonNull).distinct().count() > 1;
  }

  void add(Sample sample) {
    if (size == addresses.length) {
      addresses = Arrays.copyOf(addresses, size + size / 2);
      timeBits = Arrays.copyOf(timeBits, addresses.length);
      timeKinds = Arrays.copyOf(timeKinds, addresses.length);
    }
    batchId = sample.batchId();
    hasEnd |= sample.end();
    int file = rules.fileIndex(sample.origin().name());
    byte[] received = sample.received().getBytes(StandardCharsets.UTF_8);
    byte[] recipe =
        sample.recipe() == null ? new byte[0] : sample.recipe().getBytes(StandardCharsets.UTF_8);
    SampleTime start = sample.batchStart();
    addresses[size] =
        log.reserve(
            FIXED_BYTES + Double.BYTES * sample.values().length + recipe.length + received.length);
    ByteBuffer out = log.tail().putInt(file).putLong(sample.origin().position());
    boolean oneTag = rules.file(file).perTag() && sample.values().length == 1;
    out.putInt(oneTag ? rules.variableIndex(sample.variables().get(0)) : NO_TAG);
    if (situations.isEmpty() || !situations.get(lastSituation).equals(sample.situation())) {
      lastSituation = situationIndexes.computeIfAbsent(sample.situation(), this::number);
    }
    out.putInt(lastSituation);
    out.putInt(sample.values().length);
    for (double value : sample.values()) {
      out.putDouble(value);
    }
    out.put(sample.end() ? (byte) 1 : 0);
    out.put(start == null ? ABSENT : code(start.kind())).putLong(start == null ? 0 : start.bits());
    out.putInt(recipe.length).put(recipe).putInt(received.length).put(received);
    setTime(size++, sample.time());
  }

  SampleTime time(int row) {
    return new SampleTime(KINDS[timeKinds[row]], timeBits[row]);
  }

  void setTime(int row, SampleTime time) {
    timeKinds[row] = code(time.kind());
    timeBits[row] = time.bits();
  }

  RowPlace place(int row) {
    return readPlace(log.read(addresses[row]));
  }

  Situation situation(int row) {
    ByteBuffer in = log.read(addresses[row]);
    readPlace(in);
    return situations.get(in.getInt());
  }

  Sample sample(int row) {
    ByteBuffer in = log.read(addresses[row]);
    RowPlace place = readPlace(in);
    Situation situation = situations.get(in.getInt());
    double[] values = new double[in.getInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.getDouble();
    }
    boolean end = in.get() != 0;
    SampleTime start = readStart(in);
    String recipe = readText(in);
    List<String> names = values.length == 0 ? List.of() : rules.variables();
    return new Sample(
        batchId,
        time(row),
        place.tag() == NO_TAG ? names : List.of(names.get(place.tag())),
        values,
        end,
        recipe.isEmpty() ? null : recipe,
        start,
        Origin.ofLine(rules.file(place.file()).file().name(), place.line()),
        readText(in),
        situation);
  }

  private int number(Situation situation) {
    situations.add(situation);
    return situations.size() - 1;
  }

  private static byte code(SampleTime.Kind kind) {
    return (byte) Arrays.binarySearch(KINDS, kind);
  }

  private static RowPlace readPlace(ByteBuffer in) {
    return new RowPlace(in.getInt(), in.getLong(), in.getInt());
  }

  private static @Nullable SampleTime readStart(ByteBuffer in) {
    byte kind = in.get();
    long bits = in.getLong();
    return kind == ABSENT ? null : new SampleTime(KINDS[kind], bits);
  }

  private static String readText(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes.length == 0 ? "" : new String(bytes, StandardCharsets.UTF_8);
  }
}
