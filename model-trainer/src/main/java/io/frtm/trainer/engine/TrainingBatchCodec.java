package io.frtm.trainer.engine;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The bytes of a batch in Flink's cache. */
public final class TrainingBatchCodec implements Codec<TrainingBatch> {
  private static final long serialVersionUID = 1L;

  @Override
  public Class<TrainingBatch> type() {
    return TrainingBatch.class;
  }

  @Override
  public void write(TrainingBatch batch, DataOutputView out) throws IOException {
    out.writeBoolean(batch.tuning());
    new Data().write(batch.data(), out);
  }

  @Override
  public TrainingBatch read(DataInputView in) throws IOException {
    boolean tuning = in.readBoolean();
    return new TrainingBatch(new Data().read(in), tuning);
  }

  /** The bytes of a batch's samples. */
  public static final class Data implements Codec<BatchData> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<BatchData> type() {
      return BatchData.class;
    }

    @Override
    public void write(BatchData batch, DataOutputView out) throws IOException {
      Wire.writeName(batch.id(), out);
      Wire.writeNames(batch.variables(), out);
      out.writeInt(batch.size());
      Wire.writeNumbers(batch.seconds(), out);
      for (double[] sample : batch.values()) {
        Wire.writeNumbers(sample, out);
      }
      Situation before = Situation.UNKNOWN;
      for (Situation situation : batch.situations()) {
        out.writeBoolean(situation.equals(before));
        if (!situation.equals(before)) {
          Wire.writeSituation(situation, out);
        }
        before = situation;
      }
      out.writeDouble(batch.began());
    }

    @Override
    public BatchData read(DataInputView in) throws IOException {
      String id = Wire.readName(in);
      List<String> variables = Wire.readNames(in);
      double[] seconds = Wire.readNumbers(in.readInt(), in);
      double[][] values = new double[seconds.length][];
      for (int sample = 0; sample < values.length; sample++) {
        values[sample] = Wire.readNumbers(variables.size(), in);
      }
      List<Situation> situations = new ArrayList<>(seconds.length);
      Situation situation = Situation.UNKNOWN;
      while (situations.size() < seconds.length) {
        situation = in.readBoolean() ? situation : Wire.readSituation(in);
        situations.add(situation);
      }
      return new BatchData(id, variables, seconds, values, situations, in.readDouble());
    }
  }
}
