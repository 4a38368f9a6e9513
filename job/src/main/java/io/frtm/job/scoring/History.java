package io.frtm.job.scoring;

import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * A batch's samples, for replay on another model and for its trace. Each row is the elapsed time
 * and then the values. Past {@link #MAX_ROWS}, neighbours are averaged.
 *
 * <p>The rows are a list state of their own, to which RocksDB appends without reading. They are
 * rewritten only when the batch has about doubled in length. This object is the small remainder.
 */
final class History {
  static final int MAX_ROWS = 1024;

  private int stored;

  /** The span of time that one row stands for; 0 while every sample has its own. */
  private double width;

  private @Nullable Mean open;

  void add(double elapsed, double[] values, ListState<double[]> rows) throws Exception {
    double[] row = row(elapsed, values);
    if (open != null && elapsed - open.from < width) {
      open.add(row);
      return;
    }
    if (stored >= MAX_ROWS) {
      List<double[]> all = read(rows);
      width = widthFor(all, MAX_ROWS / 2);
      replace(thinned(all, width), rows);
    }
    if (width == 0) {
      store(row, rows);
      return;
    }
    if (open != null) {
      store(open.row(), rows);
    }
    open = new Mean(row);
  }

  List<double[]> read(ListState<double[]> rows) throws Exception {
    List<double[]> all = new ArrayList<>();
    rows.get().forEach(all::add);
    if (open != null) {
      all.add(open.row());
    }
    return all;
  }

  void replace(List<double[]> all, ListState<double[]> rows) throws Exception {
    rows.update(all);
    stored = all.size();
    open = null;
  }

  static double[] row(double elapsed, double[] values) {
    double[] row = new double[values.length + 1];
    row[0] = elapsed;
    System.arraycopy(values, 0, row, 1, values.length);
    return row;
  }

  static List<double[]> atMost(int count, List<double[]> rows) {
    return rows.size() <= count ? rows : thinned(rows, widthFor(rows, count - 2));
  }

  History copy() {
    History copy = new History();
    copy.stored = stored;
    copy.width = width;
    copy.open = open == null ? null : new Mean(open.from, open.means.clone(), open.counts.clone());
    return copy;
  }

  void writeTo(DataOutputView out) throws IOException {
    out.writeInt(stored);
    out.writeDouble(width);
    out.writeInt(open == null ? 0 : open.means.length);
    if (open != null) {
      out.writeDouble(open.from);
      Wire.writeNumbers(open.means, out);
      Wire.writeNumbers(open.counts, out);
    }
  }

  static History readFrom(DataInputView in) throws IOException {
    History history = new History();
    history.stored = in.readInt();
    history.width = in.readDouble();
    int columns = in.readInt();
    if (columns > 0) {
      history.open =
          new Mean(in.readDouble(), Wire.readNumbers(columns, in), Wire.readNumbers(columns, in));
    }
    return history;
  }

  private void store(double[] row, ListState<double[]> rows) throws Exception {
    rows.add(row);
    stored++;
  }

  private static double widthFor(List<double[]> rows, int count) {
    return Math.max((rows.get(rows.size() - 1)[0] - rows.get(0)[0]) / count, Double.MIN_NORMAL);
  }

  private static List<double[]> thinned(List<double[]> rows, double width) {
    List<double[]> thin = new ArrayList<>();
    Mean mean = new Mean(rows.get(0));
    for (double[] row : rows.subList(1, rows.size())) {
      if (row[0] - mean.from < width) {
        mean.add(row);
      } else {
        thin.add(mean.row());
        mean = new Mean(row);
      }
    }
    thin.add(mean.row());
    return thin;
  }

  /** The running mean of some rows, leaving out gaps. Equal times average to exactly that time. */
  private record Mean(double from, double[] means, double[] counts) {
    Mean(double[] first) {
      this(first[0], first.clone(), new double[first.length]);
      add(first);
    }

    void add(double[] row) {
      for (int i = 0; i < row.length; i++) {
        if (!Double.isNaN(row[i])) {
          means[i] = ++counts[i] == 1 ? row[i] : means[i] + (row[i] - means[i]) / counts[i];
        }
      }
    }

    double[] row() {
      return means.clone();
    }
  }

  /** The bytes of a row. Savepoints name this class. */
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
