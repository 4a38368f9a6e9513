package io.frtm.job.scoring;

import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.Wire;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * The stored form of keyed state: bytes that never change. A checkpoint of the heap therefore
 * neither copies nor encodes them, and a restore reads them in one piece.
 */
record Packed(byte[] bytes) {
  static final CodecType<Packed> TYPE = new CodecType<>(new Bytes());

  /** Savepoints name this class. */
  public static final class Bytes implements Codec<Packed> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<Packed> type() {
      return Packed.class;
    }

    @Override
    public void write(Packed packed, DataOutputView out) throws IOException {
      Wire.writeBytes(packed.bytes(), out);
    }

    @Override
    public Packed read(DataInputView in) throws IOException {
      return new Packed(Wire.readBytes(in));
    }
  }
}
