package io.frtm.flink;

import io.frtm.core.data.InputException;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/** What a savepoint records of a {@link Codec}: its class and the version of its bytes. */
public final class CodecSnapshot<T> implements TypeSerializerSnapshot<T> {
  private @Nullable Codec<T> codec;
  private int version;

  /** For Flink, which fills the instance through {@link #readSnapshot}. */
  public CodecSnapshot() {}

  CodecSnapshot(Codec<T> codec) {
    this.codec = codec;
    version = codec.version();
  }

  @Override
  public int getCurrentVersion() {
    return 1;
  }

  @Override
  public void writeSnapshot(DataOutputView out) throws IOException {
    out.writeUTF(codec().getClass().getName());
    out.writeInt(version);
  }

  @Override
  public void readSnapshot(int snapshotVersion, DataInputView in, ClassLoader loader)
      throws IOException {
    String name = in.readUTF();
    version = in.readInt();
    codec = instantiate(name, loader);
    if (version > codec.version()) {
      throw tooNew(
          "%s has format version %d, and this one reads up to version %d"
              .formatted(codec.type().getSimpleName(), version, codec.version()));
    }
  }

  @Override
  public TypeSerializer<T> restoreSerializer() {
    return new CodecSerializer<>(codec().duplicate(), version);
  }

  @Override
  public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> saved) {
    if (!(saved instanceof CodecSnapshot<T> that)
        || that.codec().getClass() != codec().getClass()) {
      return TypeSerializerSchemaCompatibility.incompatible();
    }
    return that.version == version
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.compatibleAfterMigration();
  }

  @SuppressWarnings("unchecked") // The class is the one that wrote the values.
  private Codec<T> instantiate(String name, ClassLoader loader) {
    try {
      return (Codec<T>) InstantiationUtil.instantiate(Class.forName(name, true, loader));
    } catch (ClassNotFoundException unknown) {
      throw tooNew("this one has no " + name);
    }
  }

  /** Fails the job for good: a restart would only meet the same state again. */
  private static SuppressRestartsException tooNew(String how) {
    return new SuppressRestartsException(
        new InputException("the saved state is from a newer release of frtm: " + how));
  }

  private Codec<T> codec() {
    return Objects.requireNonNull(codec);
  }
}
