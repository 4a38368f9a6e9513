package io.frtm.job.scoring;

import io.frtm.core.data.Situation;
import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * A batch's samples, for replay on another model and for its trace. Past {@link #MAX_ROWS},
 * neighbours of one stage are averaged.
 *
 * <p>Rows are packed into pages. A full page is stored apart, and rewritten only when the batch has
 * about doubled in length. This object holds the page that is being filled.
 */
final class History {
  static final int MAX_ROWS = 1024;
  private static final int PAGE_BYTES = 512;

  /** Tells this history's pages from those of other runs of the batch id. */
  private final int run;

  private final DataOutputSerializer lastPage = new DataOutputSerializer(64);
  private @Nullable Situation lastSituation;
  private int fullPages;
  private int stored;

  /** The span of time that one row stands for; 0 while every sample has its own. */
  private double width;

  private @Nullable Mean open;

  History(int run) {
    this.run = run;
  }

  void add(HistoryRow row, HistoryPages pages) throws Exception {
    if (open != null && open.takes(row, width)) {
      open.add(row);
      return;
    }
    if (stored >= MAX_ROWS) {
      List<HistoryRow> all = read(pages);
      width = widthFor(all, MAX_ROWS / 2);
      List<HistoryRow> thin = thinned(all, width, true);
      // Stages that change with every sample must not undo the bound.
      replace(thin.size() <= 3 * MAX_ROWS / 4 ? thin : thinned(all, width, false), pages);
    }
    if (width == 0) {
      store(row, pages);
      return;
    }
    if (open != null) {
      store(open.row(), pages);
    }
    open = new Mean(row);
  }

  List<HistoryRow> read(HistoryPages pages) throws Exception {
    List<HistoryRow> all = new ArrayList<>();
    for (int page = 0; page < fullPages; page++) {
      unpack(pages.get(key(page)).bytes(), all);
    }
    unpack(lastPage.getCopyOfBuffer(), all);
    if (open != null) {
      all.add(open.row());
    }
    return all;
  }

  void replace(List<HistoryRow> all, HistoryPages pages) throws Exception {
    while (fullPages > 0) {
      pages.remove(key(--fullPages));
    }
    lastPage.clear();
    lastSituation = null;
    stored = 0;
    open = null;
    for (HistoryRow row : all) {
      store(row, pages);
    }
  }

  /** Takes over the rows that version 1 kept in a list: the elapsed time, and then the values. */
  void adopt(Iterable<double[]> rows, HistoryPages pages) throws Exception {
    stored = 0;
    for (double[] row : rows) {
      store(rowOf(row, Situation.UNKNOWN), pages);
    }
  }

  static List<HistoryRow> atMost(int count, List<HistoryRow> rows) {
    return rows.size() <= count ? rows : thinned(rows, widthFor(rows, count - 2), false);
  }

  void writeTo(DataOutputView out) throws IOException {
    out.writeInt(run);
    out.writeInt(stored);
    out.writeDouble(width);
    out.writeInt(open == null ? 0 : open.means.length);
    if (open != null) {
      out.writeDouble(open.from);
      Wire.writeNumbers(open.means, out);
      Wire.writeNumbers(open.counts, out);
      Wire.writeSituation(open.situation, out);
    }
    out.writeInt(fullPages);
    out.writeInt(lastPage.length());
    out.write(lastPage.getSharedBuffer(), 0, lastPage.length());
  }

  /** {@code version} is that of {@link RunningBatch.Bytes}. */
  static History readFrom(DataInputView in, int version) throws IOException {
    History history = new History(version == 1 ? 0 : in.readInt());
    history.stored = in.readInt();
    history.width = in.readDouble();
    int columns = in.readInt();
    if (columns > 0) {
      history.open =
          new Mean(
              in.readDouble(),
              Wire.readNumbers(columns, in),
              Wire.readNumbers(columns, in),
              version == 1 ? Situation.UNKNOWN : Wire.readSituation(in));
    }
    if (version > 1) {
      history.fullPages = in.readInt();
      history.lastPage.write(Wire.readBytes(in));
    }
    return history;
  }

  /** A row gives its situation and its number of values only where the one before may differ. */
  private void store(HistoryRow row, HistoryPages pages) throws Exception {
    boolean differs = !row.situation().equals(lastSituation);
    lastPage.writeBoolean(differs);
    if (differs) {
      Wire.writeSituation(row.situation(), lastPage);
      lastPage.writeInt(row.values().length);
      lastSituation = row.situation();
    }
    lastPage.writeDouble(row.elapsed());
    Wire.writeNumbers(row.values(), lastPage);
    stored++;
    if (lastPage.length() >= PAGE_BYTES) {
      pages.put(key(fullPages++), new Packed(lastPage.getCopyOfBuffer()));
      lastPage.clear();
      lastSituation = null;
    }
  }

  private static void unpack(byte[] page, List<HistoryRow> rows) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(page);
    Situation situation = Situation.UNKNOWN;
    int values = 0;
    while (in.available() > 0) {
      if (in.readBoolean()) {
        situation = Wire.readSituation(in);
        values = in.readInt();
      }
      rows.add(new HistoryRow(in.readDouble(), Wire.readNumbers(values, in), situation));
    }
  }

  private long key(int page) {
    return (long) run * 2 * MAX_ROWS + page;
  }

  private static HistoryRow rowOf(double[] numbers, Situation situation) {
    return new HistoryRow(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length), situation);
  }

  private static double widthFor(List<HistoryRow> rows, int count) {
    double span = rows.get(rows.size() - 1).elapsed() - rows.get(0).elapsed();
    return Math.max(span / count, Double.MIN_NORMAL);
  }

  private static List<HistoryRow> thinned(List<HistoryRow> rows, double width, boolean byStage) {
    List<HistoryRow> thin = new ArrayList<>();
    Mean mean = new Mean(rows.get(0));
    for (HistoryRow row : rows.subList(1, rows.size())) {
      if (byStage ? mean.takes(row, width) : mean.spans(row, width)) {
        mean.add(row);
      } else {
        thin.add(mean.row());
        mean = new Mean(row);
      }
    }
    thin.add(mean.row());
    return thin;
  }

  /**
   * The running means of the elapsed time and then the values of some rows, leaving out gaps. Equal
   * times average to exactly that time.
   */
  private record Mean(double from, double[] means, double[] counts, Situation situation) {
    Mean(HistoryRow first) {
      this(
          first.elapsed(),
          new double[first.values().length + 1],
          new double[first.values().length + 1],
          first.situation());
      Arrays.fill(means, Double.NaN);
      add(first);
    }

    boolean spans(HistoryRow row, double width) {
      return row.elapsed() - from < width;
    }

    boolean takes(HistoryRow row, double width) {
      return spans(row, width) && row.situation().equals(situation);
    }

    void add(HistoryRow row) {
      for (int i = 0; i < means.length; i++) {
        double number = i == 0 ? row.elapsed() : row.values()[i - 1];
        if (!Double.isNaN(number)) {
          means[i] = ++counts[i] == 1 ? number : means[i] + (number - means[i]) / counts[i];
        }
      }
    }

    HistoryRow row() {
      return rowOf(means, situation);
    }
  }

  /** A row of version 1. Savepoints name this class. */
  public static final class RowBytes implements Codec<double[]> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<double[]> type() {
      return double[].class;
    }

    @Override
    public void write(double[] row, DataOutputView out) throws IOException {
      out.writeShort(row.length);
      Wire.writeNumbers(row, out);
    }

    @Override
    public double[] read(DataInputView in) throws IOException {
      return Wire.readNumbers(in.readUnsignedShort(), in);
    }
  }
}
