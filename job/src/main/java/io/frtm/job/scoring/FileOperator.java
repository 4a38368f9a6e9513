package io.frtm.job.scoring;

import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** A {@link FileScorer} in a bounded job. */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
final class FileOperator extends AbstractStreamOperator<Score>
    implements OneInputStreamOperator<Sample, Score>, BoundedOneInput {
  private static final long serialVersionUID = 1L;

  private final ModelCatalog catalog;
  private final Policy policy;
  private transient FileScorer scorer;

  FileOperator(ModelCatalog catalog, Policy policy) {
    this.catalog = catalog;
    this.policy = policy;
  }

  @Override
  public void open() throws Exception {
    super.open();
    ModelRegistry models = new ModelRegistry(catalog, catalog.models(getRuntimeContext()));
    scorer = new FileScorer(models, policy, getMetricGroup(), Outputs.of(output));
  }

  @Override
  public void processElement(StreamRecord<Sample> element) throws Exception {
    scorer.accept(element.getValue());
  }

  @Override
  public void endInput() throws Exception {
    scorer.finish();
  }
}
