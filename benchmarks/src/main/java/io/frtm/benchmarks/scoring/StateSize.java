package io.frtm.benchmarks.scoring;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.flink.RejectionCodec;
import io.frtm.flink.SampleCodec;
import io.frtm.job.scoring.ModelCatalog;
import io.frtm.job.scoring.Monitoring;
import io.frtm.job.scoring.Policy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.storage.JobManagerCheckpointStorage;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** Prints the most bytes that one running batch adds to a checkpoint, for each kind of batch. */
public final class StateSize {
  private static final int BATCHES = 3;
  private static final int CHECKPOINTS_PER_BATCH = 1_000;
  private static final Policy LIVE =
      new Policy(Policy.Input.LIVE, null, Policy.ModelChange.FINISH, null, null, Duration.ZERO);

  private StateSize() {}

  /** Takes the folder of the models. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    print("1 variable, 100 samples", Workload.ONE_VARIABLE, folder, 100, 1);
    // The most samples that the job's history holds before it averages neighbours.
    print("1 variable, 1,024 samples", Workload.ONE_VARIABLE, folder, 1_024, 1);
    print("1 variable, 100,000 samples", Workload.ONE_VARIABLE, folder, 100_000, 1);
    print("1 variable, 100 times too long", Workload.ONE_VARIABLE, folder, 100_000, 100);
    print("20 variables, 100 samples", Workload.TWENTY_VARIABLES, folder, 100, 1);
  }

  private static void print(
      String name, Workload workload, Path folder, int samples, double stretch) throws Exception {
    ModelCatalog models = ModelCatalog.read(workload.modelFile(folder).toString());
    long largest = 0;
    for (BatchData batch : workload.batches("good", BATCHES, samples)) {
      largest = Math.max(largest, largestState(models, batch, stretch));
    }
    System.out.println(name + "\t" + largest);
  }

  private static long largestState(ModelCatalog models, BatchData batch, double stretch)
      throws Exception {
    int stride = Math.max(1, batch.size() / CHECKPOINTS_PER_BATCH);
    var operator = scoringOperator(models);
    long empty = operator.snapshot(0, 0).getManagedKeyedState().getStateSize();
    long largest = empty;
    for (int i = 1; i <= batch.size(); i++) {
      operator.processElement(sample(batch, i - 1, stretch), 0);
      if (i % stride == 0) {
        largest = Math.max(largest, operator.snapshot(i, 0).getManagedKeyedState().getStateSize());
      }
    }
    if (operator.extractOutputValues().size() != batch.size()) {
      throw new IllegalStateException("some samples of " + batch.id() + " got no score");
    }
    operator.close();
    return largest - empty;
  }

  private static Sample sample(BatchData batch, int index, double stretch) {
    SampleTime time = SampleTime.ofNumber(stretch * batch.seconds()[index]);
    double[] values = batch.values()[index];
    Origin origin = Origin.ofLine("simulated", index + 1L);
    return new Sample(batch.id(), time, batch.variables(), values, false, null, null, origin, "");
  }

  /** The live job's own operator, in Flink's harness. */
  @SuppressWarnings("unchecked") // Monitoring makes scores from samples in one step.
  private static KeyedOneInputStreamOperatorTestHarness<String, Sample, Score> scoringOperator(
      ModelCatalog models) throws Exception {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment();
    DataStream<Score> scores =
        Monitoring.of(
                env.fromData(List.of(), SampleCodec.TYPE),
                env.fromData(List.of(), RejectionCodec.TYPE),
                models,
                LIVE)
            .scores();
    var step = (OneInputTransformation<Sample, Score>) scores.getTransformation();
    var harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            step.getOperator(), Sample::batchId, Types.STRING);
    // The default of 5 MB is too little for the model of 20 variables.
    harness.setCheckpointStorage(new JobManagerCheckpointStorage(Integer.MAX_VALUE));
    harness.setup(scores.getType().createSerializer(env.getConfig().getSerializerConfig()));
    harness.open();
    return harness;
  }
}
