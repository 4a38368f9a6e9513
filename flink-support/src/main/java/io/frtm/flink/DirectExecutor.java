package io.frtm.flink;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.api.dag.Pipeline;
import org.apache.flink.client.deployment.executors.PipelineExecutorUtils;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.CacheSupportedPipelineExecutor;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.PipelineExecutor;
import org.apache.flink.core.execution.PipelineExecutorFactory;
import org.apache.flink.core.execution.PipelineExecutorServiceLoader;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterJobClient;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.util.AbstractID;

/** Hands jobs straight to a running MiniCluster, where Flink's own would start one for each job. */
final class DirectExecutor
    implements CacheSupportedPipelineExecutor,
        PipelineExecutorFactory,
        PipelineExecutorServiceLoader {
  static final String NAME = "frtm-embedded";
  private static final int POLL_MILLIS = 3;

  private final CompletableFuture<? extends MiniCluster> cluster;

  DirectExecutor(CompletableFuture<? extends MiniCluster> cluster) {
    this.cluster = cluster;
  }

  @Override
  public CompletableFuture<JobClient> execute(
      Pipeline pipeline, Configuration settings, ClassLoader loader) throws Exception {
    StreamGraph graph = PipelineExecutorUtils.getStreamGraph(pipeline, settings);
    MiniCluster running = cluster.get();
    JobID job = running.submitJob(graph).get().getJobID();
    // Collecting results from a job that is still initializing costs a retry of 100 ms.
    while (running.getJobStatus(job).get() == JobStatus.INITIALIZING) {
      Thread.sleep(POLL_MILLIS);
    }
    return CompletableFuture.completedFuture(
        new MiniClusterJobClient(
            job, running, loader, MiniClusterJobClient.JobFinalizationBehavior.NOTHING));
  }

  @Override
  public CompletableFuture<Set<AbstractID>> listCompletedClusterDatasetIds(
      Configuration settings, ClassLoader loader) {
    return cluster.thenCompose(MiniCluster::listCompletedClusterDatasetIds);
  }

  @Override
  public CompletableFuture<Void> invalidateClusterDataset(
      AbstractID dataset, Configuration settings, ClassLoader loader) {
    // Not awaited: Flink confirms with a later heartbeat, or in a race never, and whatever is left
    // goes when the cluster closes.
    var unused = cluster.thenCompose(running -> running.invalidateClusterDataset(dataset));
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public boolean isCompatibleWith(Configuration settings) {
    return true;
  }

  @Override
  public PipelineExecutor getExecutor(Configuration settings) {
    return this;
  }

  @Override
  public PipelineExecutorFactory getExecutorFactory(Configuration settings) {
    return this;
  }

  @Override
  public Stream<String> getExecutorNames() {
    return Stream.of(NAME);
  }
}
