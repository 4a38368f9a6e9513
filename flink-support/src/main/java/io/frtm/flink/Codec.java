package io.frtm.flink;

import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * The binary form of one type, from which {@link CodecType} makes Flink's type information,
 * serializer and snapshot. An implementation is a public class with a public constructor that takes
 * nothing, because a savepoint names it.
 */
public interface Codec<T> extends Serializable {
  Class<T> type();

  void write(T value, DataOutputView out) throws IOException;

  T read(DataInputView in) throws IOException;

  /** Reads what was written as {@code version}, which is from 1 to {@link #version}. */
  default T read(DataInputView in, int version) throws IOException {
    return read(in);
  }

  /** Raised when the bytes of saved state change. State of a later version is refused. */
  default int version() {
    return 1;
  }

  /** A copy that later changes to {@code value} leave alone; mutable types must override this. */
  default T copy(T value) {
    return value;
  }

  /** A codec with its own caches, for another thread; one that has none returns itself. */
  default Codec<T> duplicate() {
    return this;
  }
}
