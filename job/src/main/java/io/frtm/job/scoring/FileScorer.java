package io.frtm.job.scoring;

import io.frtm.core.data.Sample;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.jspecify.annotations.Nullable;

/**
 * Scores the samples of files, which come batch by batch and in order. It needs no Flink cluster.
 * Where one id ran on two units at once, the second run follows the first and goes back in time.
 */
public final class FileScorer {
  private final BatchScorer scorer;
  private final Policy policy;
  private String batchId = "";
  private @Nullable RunningBatch batch;

  /** For the process in which the models were read. */
  public FileScorer(ModelCatalog catalog, Policy policy, Outputs out) {
    this(new ModelRegistry(catalog, catalog.models()), policy, new UnregisteredMetricsGroup(), out);
  }

  FileScorer(ModelRegistry models, Policy policy, MetricGroup metrics, Outputs out) {
    this.policy = policy;
    scorer = new BatchScorer(models, policy, HistoryPages.inMemory(), metrics, out);
  }

  public void accept(Sample sample) throws Exception {
    if (batch != null && !continues(batch, sample)) {
      finish();
    }
    if (batch == null) {
      batchId = sample.batchId();
      batch = scorer.begin(sample, 0);
    }
    if (batch != null && scorer.admits(sample, batch)) {
      scorer.take(sample, batch);
      if (sample.end()) {
        leave(batch);
      }
    }
  }

  /** To be called after the last sample. */
  public void finish() throws Exception {
    if (batch != null) {
      if (policy.input() == Policy.Input.FINISHED_FILES) {
        scorer.end(batchId, batch, "end_of_file");
      }
      leave(batch);
    }
  }

  private boolean continues(RunningBatch running, Sample sample) {
    if (!sample.batchId().equals(batchId)) {
      return false;
    }
    double step = running.secondsTo(sample);
    return running.mayOwn(sample) || step > 0 || (step == 0 && running.elapsed() > 0);
  }

  private void leave(RunningBatch left) throws Exception {
    if (left.samples > 0) {
      scorer.trace(batchId, left);
    }
    scorer.discard(left);
    batch = null;
  }
}
