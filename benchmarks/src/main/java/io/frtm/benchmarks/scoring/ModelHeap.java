package io.frtm.benchmarks.scoring;

import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Prints the bytes of heap that a loaded model takes. It runs on the jars of any release. */
public final class ModelHeap {
  private static final int COPIES = 5;

  private ModelHeap() {}

  public static void main(String[] arguments) {
    Path file = Path.of(arguments[0]);
    // The first one also loads classes.
    ModelFile.read(file);
    long before = used();
    List<Model> models = Stream.generate(() -> ModelFile.read(file)).limit(COPIES).toList();
    System.out.println((used() - before) / models.size());
  }

  private static long used() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
