package io.frtm.input.batch;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Whole batches, kept off the heap once there are many. Each {@link #get} makes a new copy. */
public final class StoredBatches extends AbstractList<BatchData> {
  private record Shelved(
      String id,
      List<String> variables,
      int samples,
      long address,
      List<Situation> situations,
      double began) {}

  private final ByteLog log = new ByteLog();
  private final List<Shelved> entries = new ArrayList<>();

  @Override
  public boolean add(BatchData batch) {
    int rowBytes = Integer.BYTES + Double.BYTES * (1 + batch.variables().size());
    List<Situation> situations = batch.situations().stream().distinct().toList();
    long address = log.reserve(Math.multiplyExact(rowBytes, batch.size()));
    ByteBuffer out = log.tail();
    for (int sample = 0; sample < batch.size(); sample++) {
      out.putInt(situations.indexOf(batch.situations().get(sample)));
      out.putDouble(batch.seconds()[sample]);
      for (double value : batch.values()[sample]) {
        out.putDouble(value);
      }
    }
    return entries.add(
        new Shelved(
            batch.id(), batch.variables(), batch.size(), address, situations, batch.began()));
  }

  @Override
  public BatchData get(int index) {
    Shelved entry = entries.get(index);
    ByteBuffer in = log.read(entry.address());
    List<Situation> situations = new ArrayList<>(entry.samples());
    double[] seconds = new double[entry.samples()];
    double[][] values = new double[entry.samples()][entry.variables().size()];
    for (int sample = 0; sample < seconds.length; sample++) {
      situations.add(entry.situations().get(in.getInt()));
      seconds[sample] = in.getDouble();
      Arrays.setAll(values[sample], variable -> in.getDouble());
    }
    return new BatchData(entry.id(), entry.variables(), seconds, values, situations, entry.began());
  }

  @Override
  public int size() {
    return entries.size();
  }
}
