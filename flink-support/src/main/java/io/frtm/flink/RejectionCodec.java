package io.frtm.flink;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The bytes of a rejection. */
public final class RejectionCodec implements Codec<Rejection> {
  public static final CodecType<Rejection> TYPE = new CodecType<>(new RejectionCodec());

  private static final long serialVersionUID = 1L;

  @Override
  public Class<Rejection> type() {
    return Rejection.class;
  }

  @Override
  public void write(Rejection rejection, DataOutputView out) throws IOException {
    Wire.writeName(rejection.reason(), out);
    Wire.writeName(rejection.detail(), out);
    Wire.writeName(rejection.batchId(), out);
    Wire.writeName(rejection.source().name(), out);
    out.writeInt(rejection.source().partition());
    out.writeLong(rejection.source().position());
    Wire.writeName(rejection.received(), out);
  }

  @Override
  public Rejection read(DataInputView in) throws IOException {
    return new Rejection(
        Wire.readName(in),
        Wire.readName(in),
        Wire.readOptionalName(in),
        new Origin(Wire.readName(in), in.readInt(), in.readLong()),
        Wire.readOptionalName(in));
  }
}
