package io.frtm.core.numeric;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Writes arrays in one call each; value by value is several times slower. */
public final class PackedArrays {
  private PackedArrays() {}

  public static void write(DataOutput out, float[] values, int from, int to) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((to - from) * Float.BYTES);
    bytes.asFloatBuffer().put(values, from, to - from);
    out.write(bytes.array());
  }

  public static void write(DataOutput out, double[] values, int from, int to) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((to - from) * Double.BYTES);
    bytes.asDoubleBuffer().put(values, from, to - from);
    out.write(bytes.array());
  }

  public static void read(DataInput in, float[] values, int from, int to) throws IOException {
    byte[] bytes = new byte[(to - from) * Float.BYTES];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values, from, to - from);
  }

  public static void read(DataInput in, double[] values, int from, int to) throws IOException {
    byte[] bytes = new byte[(to - from) * Double.BYTES];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values, from, to - from);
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
