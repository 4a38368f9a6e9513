package io.frtm.input.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Records in blocks: small ones on the heap, then large ones mapped from temporary files. */
final class ByteLog {
  private static final int FIRST_BLOCK_BYTES = 512;
  private static final int HEAP_BLOCK_BYTES = 1 << 18;
  private static final int HEAP_BYTES = 16 << 20;
  private static final int MAPPED_BLOCK_BYTES = 32 << 20;

  private final List<ByteBuffer> blocks = new ArrayList<>();
  private ByteBuffer tail = ByteBuffer.allocate(0);
  private long onHeap;

  /** Makes room for a record, to be written to {@link #tail}, and returns its address. */
  long reserve(int bytes) {
    if (tail.remaining() < bytes) {
      if (onHeap < HEAP_BYTES) {
        int size = (int) Math.min(HEAP_BLOCK_BYTES, FIRST_BLOCK_BYTES + onHeap);
        tail = ByteBuffer.allocate(Math.max(bytes, size));
        onHeap += tail.capacity();
      } else {
        tail = mapped(Math.max(bytes, MAPPED_BLOCK_BYTES));
      }
      blocks.add(tail);
    }
    return ((long) (blocks.size() - 1) << Integer.SIZE) | tail.position();
  }

  ByteBuffer tail() {
    return tail;
  }

  ByteBuffer read(long address) {
    return blocks.get((int) (address >>> Integer.SIZE)).duplicate().position((int) address);
  }

  private static ByteBuffer mapped(int bytes) {
    // The mapping outlives the file's name, and its space is freed when it is collected.
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("frtm-", ".batch"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot write a long batch to the temporary folder", failure);
    }
  }
}
