package io.frtm.trainer.engine;

import io.frtm.core.numeric.PackedArrays;
import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;

/** A row on its way to its group in Flink. */
public record Shipment(Group group, BatchKey batch, Serializable value) {
  /** Its bytes. Most rows are vectors, for which Java's serialization would be slow. */
  public static final class Bytes implements Codec<Shipment> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<Shipment> type() {
      return Shipment.class;
    }

    @Override
    public void write(Shipment row, DataOutputView out) throws IOException {
      out.writeInt(row.group.segment());
      out.writeUTF(row.group.subject());
      out.writeInt(row.group.index());
      out.writeBoolean(row.batch.tuning());
      Wire.writeName(row.batch.id(), out);
      out.writeBoolean(row.value instanceof float[]);
      if (row.value instanceof float[] vector) {
        out.writeInt(vector.length);
        PackedArrays.write(out, vector);
      } else {
        Wire.writeBytes(InstantiationUtil.serializeObject(row.value), out);
      }
    }

    @Override
    public Shipment read(DataInputView in) throws IOException {
      Group group = new Group(in.readInt(), in.readUTF(), in.readInt());
      BatchKey batch = new BatchKey(in.readBoolean(), Wire.readName(in));
      if (in.readBoolean()) {
        return new Shipment(group, batch, PackedArrays.readFloats(in, in.readInt()));
      }
      try {
        return new Shipment(
            group,
            batch,
            InstantiationUtil.deserializeObject(
                Wire.readBytes(in), Shipment.class.getClassLoader()));
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    }
  }
}
