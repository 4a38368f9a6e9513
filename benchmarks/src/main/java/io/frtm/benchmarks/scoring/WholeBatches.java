package io.frtm.benchmarks.scoring;

import io.frtm.core.data.BatchData;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.simulation.paper.StudySimulator;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The mean cost of a sample over whole batches: smoothing, registration, charts and alarms. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls prepare.
public class WholeBatches {
  /** Too many for the branch predictor to learn by heart. */
  private static final int BATCHES = 500;

  @Param public Workload workload;

  @Param("benchmarks/target")
  public String folder;

  private BatchMonitor monitor;
  private List<BatchData> batches;
  private int next;

  @Setup
  public void prepare() {
    monitor = new BatchMonitor(workload.model(Path.of(folder)));
    batches = workload.batches("good", BATCHES, StudySimulator.PAPER_SAMPLES);
  }

  @Benchmark
  @OperationsPerInvocation(StudySimulator.PAPER_SAMPLES)
  public void score(Blackhole assessments) {
    BatchData batch = batches.get(next);
    next = (next + 1) % BATCHES;
    BatchState state = monitor.start();
    for (int sample = 0; sample < batch.size(); sample++) {
      assessments.consume(monitor.advance(state, batch.seconds()[sample], batch.values()[sample]));
    }
  }
}
