package io.frtm.benchmarks.scoring;

import com.amazon.randomcutforest.CommonUtils;
import com.amazon.randomcutforest.RandomCutForest;
import io.frtm.core.data.Situation;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The mean cost of a sample of a file, to a model or to Random Cut Forest. It runs on the jars of
 * release 0.1.0 too, whose readers have other names, and so splits its plain CSV itself.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls prepare.
public class RecordedSamples {
  /** The forest needs a few samples at once to see a shape. Its other settings are the defaults. */
  private static final int SHINGLE = 4;

  private record Line(boolean first, double seconds, double[] values, @Nullable Object situation) {}

  /** A subfolder with {@code test.csv}, a slash, and the name of a model there or "forest". */
  @Param("plant/new")
  public String job;

  @Param("benchmarks/target")
  public String folder;

  private final List<Line> lines = new ArrayList<>();
  private @Nullable RandomCutForest forest;
  private BatchMonitor monitor;
  private BatchState state;
  private int next;

  @Setup
  public void prepare() throws IOException {
    Path file = Path.of(folder, job.replace("/forest", "/new") + ".frtm");
    Model model = ModelFile.read(file);
    monitor = new BatchMonitor(model);
    List<List<String>> rows =
        Files.readAllLines(file.resolveSibling("test.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    List<String> header = rows.get(0);
    int stage = job.endsWith("/release") ? -1 : header.indexOf("stage");
    double start = 0;
    for (int i = 1; i < rows.size(); i++) {
      List<String> row = rows.get(i);
      boolean first = !row.get(0).equals(rows.get(i - 1).get(0));
      double time =
          row.get(1).endsWith("Z")
              ? (double) Instant.parse(row.get(1)).getEpochSecond()
              : Double.parseDouble(row.get(1));
      start = first ? time : start;
      lines.add(
          new Line(
              first,
              time - start,
              model.variables().stream()
                  .mapToDouble(name -> Double.parseDouble(row.get(header.indexOf(name))))
                  .toArray(),
              stage < 0 ? null : new Situation(null, row.get(stage), false)));
    }
    if (job.endsWith("/forest")) {
      forest =
          RandomCutForest.builder()
              .dimensions(SHINGLE * model.variables().size())
              .shingleSize(SHINGLE)
              .internalShinglingEnabled(true)
              .randomSeed(1)
              .build();
    }
  }

  @Benchmark
  public void score(Blackhole results) {
    Line line = lines.get(next);
    next = (next + 1) % lines.size();
    if (forest != null) {
      float[] point = CommonUtils.toFloatArray(line.values);
      results.consume(forest.getAnomalyScore(point));
      forest.update(point);
      return;
    }
    state = line.first ? monitor.start() : state;
    results.consume(
        line.situation == null
            ? monitor.advance(state, line.seconds, line.values)
            : monitor.advance(state, line.seconds, line.values, (Situation) line.situation));
  }
}
