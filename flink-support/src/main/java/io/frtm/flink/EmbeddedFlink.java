package io.frtm.flink;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.NettyShuffleEnvironmentOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ResourceManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import org.apache.flink.util.ShutdownHookUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Flink cluster inside this process, on the loopback address only, for any number of jobs. */
public final class EmbeddedFlink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedFlink.class);
  private static final String LOOPBACK = "127.0.0.1";
  private static final int SHUTDOWN_SECONDS = 20;

  private final int parallelism;
  private final Path scratch;
  private final CompletableFuture<HeadlessCluster> cluster = new CompletableFuture<>();
  private final Thread cleanupAtExit;
  private boolean wasConnected;
  private volatile Runnable beforeExit = () -> {};

  private EmbeddedFlink(int parallelism, Path scratch) {
    this.parallelism = parallelism;
    this.scratch = scratch;
    this.cleanupAtExit = ShutdownHookUtil.addShutdownHook(this::exit, "embedded Flink", LOG);
  }

  /**
   * Begins to start a cluster and returns at once, so that the caller can look at its input in the
   * meantime. The first job waits for the cluster.
   *
   * @param parallelism the number of slots, and the default parallelism of jobs
   */
  public static EmbeddedFlink start(int parallelism) {
    if (parallelism < 1) {
      throw new IllegalArgumentException("parallelism must be at least 1: " + parallelism);
    }
    EmbeddedFlink flink;
    try {
      flink = new EmbeddedFlink(parallelism, Files.createTempDirectory("frtm-flink-"));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot create a temporary folder for Flink", e);
    }
    new Thread(flink::startCluster, "frtm-flink-start").start();
    return flink;
  }

  /** Whether the jobs of an environment run inside this process. */
  public static boolean runs(StreamExecutionEnvironment env) {
    return DirectExecutor.NAME.equals(env.getConfiguration().get(DeploymentOptions.TARGET));
  }

  public int parallelism() {
    return parallelism;
  }

  /** A folder for temporary files, which is deleted when the cluster closes. */
  public Path scratchFolder() {
    return scratch;
  }

  /** An environment for bounded jobs, which fail at their first error. */
  public StreamExecutionEnvironment batchEnvironment() {
    Configuration settings = new Configuration();
    settings.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH);
    settings.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    return environment(settings);
  }

  /** An environment whose jobs run on this cluster, with generic types disabled. */
  public StreamExecutionEnvironment environment(Configuration jobSettings) {
    Configuration settings = new Configuration();
    settings.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
    settings.addAll(jobSettings);
    settings.set(PipelineOptions.GENERIC_TYPES, false);
    settings.set(DeploymentOptions.TARGET, DirectExecutor.NAME);
    settings.set(DeploymentOptions.ATTACHED, true);
    return new StreamExecutionEnvironment(
        new DirectExecutor(cluster), settings, EmbeddedFlink.class.getClassLoader());
  }

  /** Sets what is done, while the cluster still runs, when the process is told to end. */
  public void beforeExit(Runnable action) {
    beforeExit = action;
  }

  /** The root cause of a job's latest failure, even if the job has been restarted since. */
  public Optional<String> lastFailure(JobID job) throws InterruptedException, ExecutionException {
    return cluster.get().lastFailure(job).get();
  }

  /**
   * Throws if the TaskManager has given up. Nothing replaces it, so no job would ever run again.
   */
  public void requireAlive() throws InterruptedException, ExecutionException {
    boolean connected =
        cluster.get().requestClusterOverview().get().getNumTaskManagersConnected() > 0;
    if (wasConnected && !connected) {
      throw new IllegalStateException("the embedded Flink has lost its TaskManager");
    }
    wasConnected = connected;
  }

  @Override
  public void close() {
    shutDown();
    ShutdownHookUtil.removeShutdownHook(cleanupAtExit, "embedded Flink", LOG);
  }

  private void startCluster() {
    try {
      HeadlessCluster started =
          new HeadlessCluster(
              new MiniClusterConfiguration.Builder()
                  .setConfiguration(clusterSettings())
                  .setCommonBindAddress(LOOPBACK)
                  .setNumTaskManagers(1)
                  .setNumSlotsPerTaskManager(parallelism)
                  .build());
      started.start();
      cluster.complete(started);
    } catch (Exception | Error e) {
      cluster.completeExceptionally(e);
    }
  }

  private Configuration clusterSettings() {
    Configuration settings = new Configuration();
    settings.set(JobManagerOptions.ADDRESS, LOOPBACK);
    settings.set(JobManagerOptions.BIND_HOST, LOOPBACK);
    settings.set(TaskManagerOptions.HOST, LOOPBACK);
    settings.set(TaskManagerOptions.BIND_HOST, LOOPBACK);
    settings.set(RestOptions.ADDRESS, LOOPBACK);
    settings.set(RestOptions.BIND_ADDRESS, LOOPBACK);
    settings.set(RestOptions.BIND_PORT, "0");
    settings.set(CoreOptions.TMP_DIRS, scratch.toString());
    settings.set(WebOptions.TMP_DIR, scratch.toString());
    settings.set(CoreOptions.CHECK_LEAKED_CLASSLOADER, false);
    // A task that writes to Kafka may not stop until the brokers are back, and past this limit the
    // TaskManager gives up. By then Kafka has ended the task's transactions in any case.
    settings.set(TaskManagerOptions.TASK_CANCELLATION_TIMEOUT, Duration.ofMinutes(20));
    // Both ends are this process: a missed heartbeat means a long pause or a laptop asleep.
    settings.set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(30));
    settings.set(
        NettyShuffleEnvironmentOptions.SHUFFLE_COMPRESSION_CODEC,
        NettyShuffleEnvironmentOptions.CompressionCodec.NONE);
    // There is one TaskManager, so nothing is gained by gathering requests for slots.
    settings.set(ResourceManagerOptions.REQUIREMENTS_CHECK_DELAY, Duration.ZERO);
    // Managed memory is off the heap, and only the pages that a sort touches are resident.
    settings.set(
        TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(128L * parallelism));
    // An all-to-all exchange needs a few buffers of 32 KB for each pair of tasks.
    MemorySize network =
        MemorySize.ofMebiBytes(24 + 4L * parallelism + (long) parallelism * parallelism / 8);
    settings.set(TaskManagerOptions.NETWORK_MEMORY_MIN, network);
    settings.set(TaskManagerOptions.NETWORK_MEMORY_MAX, network);
    settings.set(TaskManagerOptions.NETWORK_BATCH_SHUFFLE_READ_MEMORY, MemorySize.ofMebiBytes(32));
    return settings;
  }

  private void exit() {
    try {
      beforeExit.run();
    } finally {
      shutDown();
    }
  }

  private void shutDown() {
    try {
      cluster.thenCompose(MiniCluster::closeAsync).get(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("The embedded cluster did not shut down cleanly", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    FileUtils.deleteDirectoryQuietly(scratch.toFile());
  }
}
