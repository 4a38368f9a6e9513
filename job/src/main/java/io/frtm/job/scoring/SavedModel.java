package io.frtm.job.scoring;

import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A model file in a checkpoint. */
record SavedModel(SharedModel model) {
  /** The id, the file's length and the file. Savepoints name this class. */
  public static final class Bytes implements Codec<SavedModel> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<SavedModel> type() {
      return SavedModel.class;
    }

    @Override
    public void write(SavedModel saved, DataOutputView out) throws IOException {
      Wire.writeName(saved.model().id(), out);
      saved.model().writeTo(out);
    }

    /** Every task restores every model, and all but the first pass over its bytes. */
    @Override
    public SavedModel read(DataInputView in) throws IOException {
      String id = Wire.readName(in);
      int[] unread = {in.readInt()};
      SharedModel model =
          SharedModel.of(
              id,
              () -> {
                byte[] bytes = new byte[unread[0]];
                in.readFully(bytes);
                unread[0] = 0;
                return bytes;
              });
      in.skipBytesToRead(unread[0]);
      return new SavedModel(model);
    }
  }
}
