package io.frtm.trainer.engine;

import io.frtm.core.numeric.PackedArrays;
import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The bytes of a row. Most rows lose nothing in single precision, and are sent so. */
public final class RowCodec implements Codec<Row> {
  private static final long serialVersionUID = 1L;

  @Override
  public Class<Row> type() {
    return Row.class;
  }

  @Override
  public void write(Row row, DataOutputView out) throws IOException {
    double[] values = row.values();
    float[] singles = PackedArrays.floats(values);
    boolean exact = Arrays.equals(values, PackedArrays.doubles(singles));
    out.writeInt(row.group());
    out.writeBoolean(row.batch().tuning());
    Wire.writeName(row.batch().id(), out);
    out.writeInt(values.length);
    out.writeBoolean(exact);
    if (exact) {
      PackedArrays.write(out, singles, 0, singles.length);
    } else {
      PackedArrays.write(out, values, 0, values.length);
    }
  }

  @Override
  public Row read(DataInputView in) throws IOException {
    int group = in.readInt();
    BatchKey batch = new BatchKey(in.readBoolean(), Wire.readName(in));
    int length = in.readInt();
    if (in.readBoolean()) {
      float[] singles = new float[length];
      PackedArrays.read(in, singles, 0, length);
      return new Row(group, batch, PackedArrays.doubles(singles));
    }
    double[] values = new double[length];
    PackedArrays.read(in, values, 0, length);
    return new Row(group, batch, values);
  }
}
