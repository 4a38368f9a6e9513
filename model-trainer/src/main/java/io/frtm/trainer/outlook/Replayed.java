package io.frtm.trainer.outlook;

import io.frtm.core.ageing.RunningOrder;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import io.frtm.core.digest.Digest;
import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import io.frtm.core.digest.Legs;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.numeric.PackedArrays;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one batch gave when the finished model monitored it.
 *
 * @param unit its index among the model's units, or -1
 * @param midway for each leg, the values of its middle sample
 * @param lateness for each leg, by how much the time left was too short, at a few samples
 */
record Replayed(
    RunningOrder order,
    int unit,
    FeatureTable features,
    float[] legSeconds,
    float[][] midway,
    float[][] lateness)
    implements Serializable {
  private static final int SAMPLES_PER_LEG = 3;

  static Replayed of(BatchData data, BatchMonitor monitor, Legs legs, List<String> units) {
    BatchState state = monitor.start();
    List<List<Integer>> inLeg =
        Stream.<List<Integer>>generate(ArrayList::new).limit(legs.count()).toList();
    double[] lateBy = new double[data.size()];
    for (int sample = 0; sample < data.size(); sample++) {
      Situation situation = data.situations().get(sample);
      double seconds = data.seconds()[sample];
      lateBy[sample] =
          data.duration()
              - seconds
              - monitor
                  .advance(state, seconds, data.values()[sample], situation)
                  .remainingSeconds();
      if (!situation.held()) {
        inLeg.get(state.digest().closedLegs()).add(sample);
      }
    }
    Digest ended = state.digest().ended(legs);
    Replayed replayed =
        new Replayed(
            new RunningOrder(data.began(), data.id()),
            DigestNorms.indexOf(units, ended.unit()),
            ended.features(legs),
            new float[legs.count()],
            new float[legs.count()][],
            new float[legs.count()][SAMPLES_PER_LEG]);
    for (int leg = 0; leg < legs.count(); leg++) {
      List<Integer> samples = inLeg.get(leg);
      replayed.legSeconds[leg] = (float) ended.secondsIn(leg);
      replayed.midway[leg] =
          samples.isEmpty()
              ? replayed.features.leg(leg)
              : PackedArrays.floats(data.values()[samples.get(samples.size() / 2)]);
      for (int pick = 0; pick < SAMPLES_PER_LEG; pick++) {
        replayed.lateness[leg][pick] =
            samples.isEmpty()
                ? Float.NaN
                : (float)
                    lateBy[samples.get(samples.size() * (2 * pick + 1) / (2 * SAMPLES_PER_LEG))];
      }
    }
    return replayed;
  }
}
