package io.frtm.input.batch;

import io.frtm.core.data.BatchData;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/** Whole batches, kept off the heap once there are many. Each {@link #get} makes a new copy. */
public final class StoredBatches extends AbstractList<BatchData> {
  private record Entry(String id, List<String> variables, int samples, long address) {}

  private final ByteLog log = new ByteLog();
  private final List<Entry> entries = new ArrayList<>();

  @Override
  public boolean add(BatchData batch) {
    int rowBytes = Double.BYTES * (1 + batch.variables().size());
    long address = log.reserve(Math.multiplyExact(rowBytes, batch.size()));
    ByteBuffer out = log.tail();
    for (int sample = 0; sample < batch.size(); sample++) {
      out.putDouble(batch.seconds()[sample]);
      for (double value : batch.values()[sample]) {
        out.putDouble(value);
      }
    }
    return entries.add(new Entry(batch.id(), batch.variables(), batch.size(), address));
  }

  @Override
  public BatchData get(int index) {
    Entry entry = entries.get(index);
    DoubleBuffer in = log.read(entry.address()).asDoubleBuffer();
    double[] seconds = new double[entry.samples()];
    double[][] values = new double[entry.samples()][entry.variables().size()];
    for (int sample = 0; sample < seconds.length; sample++) {
      seconds[sample] = in.get();
      in.get(values[sample]);
    }
    return new BatchData(entry.id(), entry.variables(), seconds, values);
  }

  @Override
  public int size() {
    return entries.size();
  }
}
