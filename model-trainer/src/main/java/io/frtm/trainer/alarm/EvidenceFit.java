package io.frtm.trainer.alarm;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.alarm.Memory;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.settings.Settings;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.survey.Roster;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * What the calibration batches say about one value of a kind of evidence.
 *
 * @param baselines by segment
 * @param peaks each batch's strongest evidence, under baselines that did not see the batch
 */
public record EvidenceFit(Map<Integer, Baseline> baselines, Map<BatchKey, Double> peaks)
    implements Serializable {
  /**
   * A segment as the baselines need it.
   *
   * @param kept the batches that may set them
   * @param leastSpread that of an offset
   */
  public record Ground(Roster kept, int lastStep, double leastSpread) {}

  /** Fits each of the values that the rows have. */
  public static List<EvidenceFit> of(
      Evidence kind,
      List<Row<Series>> rows,
      Roster roster,
      Map<Integer, Ground> grounds,
      Settings settings) {
    List<Memory[]> memories =
        rows.stream()
            .map(
                row ->
                    Arrays.stream(PackedArrays.doubles(row.value().elapsed()))
                        .mapToObj(steps -> Memory.of(kind.form(), kind.axis(), settings, steps))
                        .toArray(Memory[]::new))
            .toList();
    List<EvidenceFit> fits = new ArrayList<>();
    for (int variable = 0; variable < rows.get(0).value().values().length; variable++) {
      Map<Integer, Baseline[]> crossFitted = new TreeMap<>();
      EvidenceFit fit = new EvidenceFit(new TreeMap<>(), new HashMap<>());
      for (Map.Entry<Integer, Ground> ground : grounds.entrySet()) {
        StepTable table =
            new StepTable(
                rows,
                variable,
                ground.getKey(),
                ground.getValue(),
                kind.form() == Evidence.Form.EXCESS);
        Baseline[] found =
            kind.form() == Evidence.Form.EXCESS
                ? CeilingFit.of(table, kind)
                : TypicalFit.of(table, kind.form(), ground.getValue().leastSpread());
        crossFitted.put(ground.getKey(), found);
        fit.baselines.put(ground.getKey(), found[roster.folds()]);
      }
      for (int batch = 0; batch < rows.size(); batch++) {
        int fold = roster.fold(rows.get(batch).batch());
        fit.peaks.put(
            rows.get(batch).batch(),
            peak(
                kind.form(),
                rows.get(batch).value(),
                variable,
                memories.get(batch),
                segment -> Objects.requireNonNull(crossFitted.get(segment))[fold]));
      }
      fits.add(fit);
    }
    return fits;
  }

  /** The strongest evidence that a live monitor would have gathered against one batch. */
  private static double peak(
      Evidence.Form form,
      Series series,
      int variable,
      Memory[] memories,
      IntFunction<Baseline> baselines) {
    float running = 0;
    double peak = 0;
    Baseline baseline = Baseline.NONE;
    for (int i = 0; i < memories.length; i++) {
      if (i == 0 || series.segments()[i] != series.segments()[i - 1]) {
        baseline = baselines.apply(series.segments()[i]);
      }
      running =
          memories[i].after(
              running, baseline.standardise(series.steps()[i], series.values()[variable][i]));
      peak = Math.max(peak, Memory.strength(form, running));
    }
    return peak;
  }
}
