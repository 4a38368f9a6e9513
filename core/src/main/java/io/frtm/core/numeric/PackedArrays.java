package io.frtm.core.numeric;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Writes arrays in one call each; value by value is several times slower. */
public final class PackedArrays {
  private PackedArrays() {}

  public static void write(DataOutput out, float[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.asFloatBuffer().put(values);
    out.write(bytes.array());
  }

  public static void write(DataOutput out, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
    bytes.asDoubleBuffer().put(values);
    out.write(bytes.array());
  }

  public static byte[] readBytes(DataInput in, int count) throws IOException {
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return bytes;
  }

  public static float[] readFloats(DataInput in, int count) throws IOException {
    float[] values = new float[count];
    ByteBuffer.wrap(readBytes(in, count * Float.BYTES)).asFloatBuffer().get(values);
    return values;
  }

  public static double[] readDoubles(DataInput in, int count) throws IOException {
    double[] values = new double[count];
    ByteBuffer.wrap(readBytes(in, count * Double.BYTES)).asDoubleBuffer().get(values);
    return values;
  }

  public static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  public static double[] doubles(float[] values) {
    double[] doubles = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      doubles[i] = values[i];
    }
    return doubles;
  }
}
