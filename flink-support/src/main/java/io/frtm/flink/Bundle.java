package io.frtm.flink;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one batch, packed. Flink then shuffles and sorts one record for hundreds of rows.
 *
 * @param batchId empty for rejected rows that name no batch
 */
record Bundle(String batchId, byte[] rows) {
  static final CodecType<Bundle> TYPE = new CodecType<>(new Bytes());

  private static final RejectionCodec REJECTIONS = new RejectionCodec();

  void unpack(Consumer<Sample> samples, Consumer<Rejection> rejections) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(rows);
    Sample previous = null;
    while (in.available() > 0) {
      if (in.readBoolean()) {
        previous = SampleCodec.readAfter(previous, in);
        samples.accept(previous);
      } else {
        rejections.accept(REJECTIONS.read(in));
      }
    }
  }

  /** A bundle that is being filled. */
  static final class Builder {
    private final DataOutputSerializer out = new DataOutputSerializer(256);
    private @Nullable Sample previous;

    void add(Sample sample) {
      try {
        out.writeBoolean(true);
        SampleCodec.writeAfter(previous, sample, out);
        previous = sample;
      } catch (IOException outOfMemory) {
        throw new UncheckedIOException(outOfMemory);
      }
    }

    void add(Rejection rejection) {
      try {
        out.writeBoolean(false);
        REJECTIONS.write(rejection, out);
      } catch (IOException outOfMemory) {
        throw new UncheckedIOException(outOfMemory);
      }
    }

    int bytes() {
      return out.length();
    }

    Bundle build(String batchId) {
      return new Bundle(batchId, out.getCopyOfBuffer());
    }
  }

  /** The bytes of a bundle. */
  public static final class Bytes implements Codec<Bundle> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<Bundle> type() {
      return Bundle.class;
    }

    @Override
    public void write(Bundle bundle, DataOutputView out) throws IOException {
      Wire.writeName(bundle.batchId(), out);
      Wire.writeBytes(bundle.rows(), out);
    }

    @Override
    public Bundle read(DataInputView in) throws IOException {
      return new Bundle(Wire.readName(in), Wire.readBytes(in));
    }
  }
}
