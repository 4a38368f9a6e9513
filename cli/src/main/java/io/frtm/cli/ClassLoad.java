package io.frtm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** Runs the usual commands on a few batches, so that the JVM can archive the classes they load. */
public final class ClassLoad {
  private ClassLoad() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("frtm-classes-");
    try {
      Path model = folder.resolve("model.frtm");
      Path run = folder.resolve("run");
      run("simulate", "press", "--out", folder, "--train", 8, "--good", 1, "--faulty", 1);
      run("train", folder.resolve("train.csv"), "--model", model);
      run("monitor", folder.resolve("test.csv"), "--model", model, "--out", run);
      run("report", run);
    } finally {
      FileUtils.deleteDirectoryQuietly(folder.toFile());
    }
    System.exit(0);
  }

  private static void run(Object... words) {
    StringWriter printed = new StringWriter();
    PrintWriter out = new PrintWriter(printed);
    if (Main.run(out, out, Stream.of(words).map(String::valueOf).toArray(String[]::new)) != 0) {
      throw new IllegalStateException(printed.toString());
    }
  }
}
