package io.frtm.job.scoring;

import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A model file in a checkpoint. */
record SavedModel(String id, byte[] bytes) {
  /** Savepoints name this class. */
  public static final class Bytes implements Codec<SavedModel> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<SavedModel> type() {
      return SavedModel.class;
    }

    @Override
    public void write(SavedModel model, DataOutputView out) throws IOException {
      Wire.writeName(model.id(), out);
      Wire.writeBytes(model.bytes(), out);
    }

    @Override
    public SavedModel read(DataInputView in) throws IOException {
      return new SavedModel(Wire.readName(in), Wire.readBytes(in));
    }
  }
}
