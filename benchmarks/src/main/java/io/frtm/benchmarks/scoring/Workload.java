package io.frtm.benchmarks.scoring;

import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudyCurve;
import io.frtm.simulation.paper.StudySimulator;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Good batches of the paper's simulation study (S1, M1), and a model of them. */
public enum Workload {
  ONE_VARIABLE(Method.FRTM, 1, 250),
  TWENTY_VARIABLES(Method.FRTM, 20, 250),
  /** Training it takes seconds a batch, and the solver's work does not depend on their number. */
  EXACT(Method.FRTM_EXACT, 1, 12);

  private static final long SEED = 1;
  private static final double AMPLITUDE_SD = 0.15;
  private static final double NOISE_SD = 0.2;

  private final Method method;
  private final int variables;
  private final int trainingBatches;

  Workload(Method method, int variables, int trainingBatches) {
    this.method = method;
    this.variables = variables;
    this.trainingBatches = trainingBatches;
  }

  /** Trains the models of the workloads named after the folder, unless they are there. */
  public static void main(String[] arguments) {
    for (int i = 1; i < arguments.length; i++) {
      valueOf(arguments[i]).modelFile(Path.of(arguments[0]));
    }
  }

  Model model(Path folder) {
    return ModelFile.read(modelFile(folder));
  }

  /** The model is trained once, and then kept in {@code folder}. */
  Path modelFile(Path folder) {
    Path file = folder.resolve(name() + ".frtm");
    if (!Files.exists(file)) {
      List<BatchData> training = batches("train", trainingBatches, StudySimulator.PAPER_SAMPLES);
      TrainingOptions options = TrainingOptions.of(method, Settings.defaults(), SEED);
      ModelFile.write(
          Trainer.train(TrainingSet.inProcess(training, List.of()), options, pass -> {}), file);
    }
    return file;
  }

  /** The same prefix gives the same curves, however densely they are sampled. */
  List<BatchData> batches(String prefix, int count, int samples) {
    StudySimulator simulator = new StudySimulator(Scenario.S1, Misalignment.M1, samples, SEED);
    return simulator.good(prefix, count).stream()
        .map(batch -> variables == 1 ? batch : widened(batch, simulator.truth(batch.id(), null)))
        .toList();
  }

  /**
   * Variables that share the batch's warping. Each has its own amplitude, noise and stretch of the
   * paper's curve, because copies of one variable would need few principal components.
   */
  private BatchData widened(BatchData batch, StudyCurve truth) {
    Random random = new Random(new SplittableRandom(batch.id().hashCode()).nextLong());
    double[][] values = new double[batch.size()][variables];
    for (int variable = 0; variable < variables; variable++) {
      double amplitude = 1 + AMPLITUDE_SD * random.nextGaussian();
      double offset = (double) variable / variables;
      for (int sample = 0; sample < batch.size(); sample++) {
        double position = truth.position(batch.seconds()[sample]) + offset;
        double shape = StudyCurve.shape(position) + StudyCurve.shape(position - 1);
        values[sample][variable] = amplitude * shape + NOISE_SD * random.nextGaussian();
      }
    }
    List<String> names = IntStream.range(0, variables).mapToObj(i -> "y" + (10 + i)).toList();
    return new BatchData(batch.id(), names, batch.seconds(), values);
  }
}
