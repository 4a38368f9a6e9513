package io.frtm.benchmarks.scoring;

import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints the bytes of heap that a loaded model takes. It runs on the jars of any release. */
public final class ModelHeap {
  private static final int COPIES = 10;

  private ModelHeap() {}

  public static void main(String[] arguments) {
    Path file = Path.of(arguments[0]);
    List<Model> models = new ArrayList<>();
    // The first round also loads classes and leaves caches behind, so only the second counts.
    long growth = 0;
    for (int round = 0; round < 2; round++) {
      long before = used();
      Stream.generate(() -> ModelFile.read(file)).limit(COPIES).forEach(models::add);
      growth = used() - before;
    }
    System.out.println(growth / (models.size() / 2));
  }

  private static long used() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
