package io.frtm.benchmarks.scoring;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cost of a sample in the last quarter of a batch, by how many samples the batch has. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls prepare.
public class LateSamples {
  private static final int BATCHES = 8;

  @Param({"100", "100000"})
  public int samples;

  @Param("benchmarks/target")
  public String folder;

  private BatchMonitor monitor;
  private List<BatchData> batches;
  private List<BatchState> atThreeQuarters;
  private BatchState state;
  private int batch;
  private int sample;

  @Setup
  public void prepare() {
    monitor = new BatchMonitor(Workload.ONE_VARIABLE.model(Path.of(folder)));
    batches = Workload.ONE_VARIABLE.batches("good", BATCHES, samples);
    atThreeQuarters = batches.stream().map(this::scoreThreeQuarters).toList();
    sample = samples;
  }

  @Benchmark
  public Assessment score() {
    if (sample == samples) {
      batch = (batch + 1) % BATCHES;
      state = atThreeQuarters.get(batch).copy();
      sample = firstLateSample();
    }
    BatchData data = batches.get(batch);
    int now = sample++;
    return monitor.advance(state, data.seconds()[now], data.values()[now]);
  }

  private BatchState scoreThreeQuarters(BatchData data) {
    BatchState early = monitor.start();
    for (int i = 0; i < firstLateSample(); i++) {
      monitor.advance(early, data.seconds()[i], data.values()[i]);
    }
    return early;
  }

  private int firstLateSample() {
    return samples * 3 / 4;
  }
}
