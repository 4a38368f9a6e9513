package io.frtm.flink;

import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/** What a savepoint records of a {@link Codec}: its class and the version of its bytes. */
public final class CodecSnapshot<T> implements TypeSerializerSnapshot<T> {
  private @Nullable Codec<T> codec;

  /** For Flink, which fills the instance through {@link #readSnapshot}. */
  public CodecSnapshot() {}

  CodecSnapshot(Codec<T> codec) {
    this.codec = codec;
  }

  @Override
  public int getCurrentVersion() {
    return 1;
  }

  @Override
  public void writeSnapshot(DataOutputView out) throws IOException {
    out.writeUTF(codec().getClass().getName());
    out.writeInt(codec().version());
  }

  @Override
  public void readSnapshot(int snapshotVersion, DataInputView in, ClassLoader loader)
      throws IOException {
    Class<Codec<T>> codecClass = InstantiationUtil.resolveClassByName(in, loader);
    Codec<T> current = InstantiationUtil.instantiate(codecClass);
    int written = in.readInt();
    if (written != current.version()) {
      throw new IOException(
          "the saved %s has format version %d, but this release of frtm reads version %d"
              .formatted(current.type().getSimpleName(), written, current.version()));
    }
    codec = current;
  }

  @Override
  public TypeSerializer<T> restoreSerializer() {
    return new CodecSerializer<>(codec().duplicate());
  }

  @Override
  public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> saved) {
    return saved instanceof CodecSnapshot<T> that && that.codec().getClass() == codec().getClass()
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.incompatible();
  }

  private Codec<T> codec() {
    return Objects.requireNonNull(codec);
  }
}
