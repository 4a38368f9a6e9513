package io.frtm.job.scoring;

import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * A model file, held once in a JVM for all tasks that need it. Every checkpoint needs its bytes and
 * nothing else does, so they are kept off the heap, and parsed only when a batch uses the model.
 */
final class SharedModel {
  private static final int COPY_BYTES = 1 << 16;
  private static final Map<String, WeakReference<SharedModel>> BY_ID = new HashMap<>();

  private final String id;
  private final ByteBuffer bytes;
  private @Nullable Model model;

  /** Gives a model's file, and is asked only if this JVM does not hold it yet. */
  interface Fetch {
    byte[] read() throws IOException;
  }

  private SharedModel(String id, byte[] bytes) {
    this.id = id;
    this.bytes = offHeap(bytes);
  }

  /** Checks a file, and keeps exactly these bytes. */
  static SharedModel parse(byte[] bytes, String name) {
    Model model = ModelFile.read(bytes, name);
    SharedModel shared = new SharedModel(model.id(), bytes);
    shared.model = model;
    synchronized (BY_ID) {
      BY_ID.put(model.id(), new WeakReference<>(shared));
    }
    return shared;
  }

  static SharedModel of(String id, Fetch fetch) throws IOException {
    synchronized (BY_ID) {
      BY_ID.values().removeIf(held -> held.refersTo(null));
      WeakReference<SharedModel> held = BY_ID.get(id);
      SharedModel shared = held == null ? null : held.get();
      if (shared == null) {
        shared = new SharedModel(id, fetch.read());
        BY_ID.put(id, new WeakReference<>(shared));
      }
      return shared;
    }
  }

  String id() {
    return id;
  }

  synchronized Model model() {
    if (model == null) {
      model = ModelFile.read(bytes(), "the saved model " + id);
    }
    return model;
  }

  byte[] bytes() {
    byte[] copy = new byte[bytes.limit()];
    bytes.get(0, copy);
    return copy;
  }

  int length() {
    return bytes.limit();
  }

  /** Writes the length and then the bytes, without a copy of them all on the heap. */
  void writeTo(DataOutputView out) throws IOException {
    out.writeInt(bytes.limit());
    byte[] part = new byte[COPY_BYTES];
    for (int from = 0; from < bytes.limit(); from += part.length) {
      int length = Math.min(part.length, bytes.limit() - from);
      bytes.get(from, part, 0, length);
      out.write(part, 0, length);
    }
  }

  /** A mapped file does not count against Flink's direct memory, and goes with its buffer. */
  private static ByteBuffer offHeap(byte[] bytes) {
    try {
      Path file = Files.createTempFile("frtm-model-", "");
      try (FileChannel channel =
              FileChannel.open(
                  file,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE);
          OutputStream out = Channels.newOutputStream(channel)) {
        for (int from = 0; from < bytes.length; from += COPY_BYTES) {
          out.write(bytes, from, Math.min(COPY_BYTES, bytes.length - from));
        }
        return channel.map(FileChannel.MapMode.READ_ONLY, 0, bytes.length);
      }
    } catch (IOException noRoomForTemporaryFiles) {
      return ByteBuffer.wrap(bytes);
    }
  }
}
