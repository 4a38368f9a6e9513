package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.Choices;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method in a study: one of frtm's own, or batch-wise PCA on finished runs.
 *
 * @param method null for the latter
 */
public record Contender(@Nullable Method method) {
  private static final String PCA = "pca";

  public static Contender named(String name) {
    return new Contender(name.equalsIgnoreCase(PCA) ? null : Choices.named(Method.class, name));
  }

  /** Learns from good batches, and gives what judges others. */
  Function<SimulatedBatch, Verdict> train(
      List<BatchData> train, List<BatchData> tuning, Settings settings, long seed) {
    if (method == null) {
      List<BatchData> all = Stream.concat(train.stream(), tuning.stream()).toList();
      return new FinishedRunChart(all, settings.get(Setting.BATCH_ALPHA), seed)::judge;
    }
    Model model =
        Trainer.train(
            TrainingSet.inProcess(train, tuning),
            TrainingOptions.of(method, settings, seed),
            pass -> {});
    return batch -> Verdict.of(model, batch);
  }

  @Override
  public String toString() {
    return Objects.toString(method, PCA);
  }
}
