package io.frtm.trainer.pass;

import io.frtm.core.registration.Template;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Picks the first template: the batch nearest to the mean once all are stretched to one length. The
 * mean itself would blur any feature that comes at different times.
 */
public record MedoidPass(Roster roster, Signals signals, Settings settings)
    implements Pass<Template> {
  private static final int SAMPLE = 200;

  @Override
  public String name() {
    return "Picking a first template";
  }

  @Override
  public Mapper mapper() {
    Finished finished = new Finished(signals);
    return (batch, out) -> {
      if (roster.inSample(batch.key(), SAMPLE)) {
        Curves curves = finished.curves(batch.data());
        double[][] rows = Finished.valuesAndSlopes(curves, evenClocks(curves.now()));
        out.emit(0, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
      }
    };
  }

  @Override
  public Template reduce(int group, List<Row> rows) {
    List<double[]> batches = rows.stream().map(Row::values).toList();
    double[] mean = Columns.trimmedMeans(batches);
    double[] medoid =
        Collections.min(batches, Comparator.comparingDouble(batch -> distance(batch, mean)));
    double[] clocks = evenClocks(signals.steps());
    int width = 2 * clocks.length;
    List<TemplateCurve> curves = new ArrayList<>();
    for (int variable = 0; variable < signals.count(); variable++) {
      int from = variable * width;
      UnaryOperator<double[]> part = row -> Arrays.copyOfRange(row, from, from + width);
      curves.add(
          TemplateCurve.of(
              clocks, part.apply(medoid), batches.stream().map(part).toList(), settings));
    }
    return TemplateCurve.join(curves, signals);
  }

  /** A gap counts as a miss of one standard deviation, so a batch with gaps is not picked. */
  private static double distance(double[] batch, double[] mean) {
    double sum = 0;
    for (int i = 0; i < batch.length; i++) {
      sum += Double.isNaN(batch[i]) ? 1 : Math.pow(batch[i] - mean[i], 2);
    }
    return sum;
  }

  private double[] evenClocks(double duration) {
    return IntStream.rangeClosed(0, signals.steps())
        .mapToDouble(step -> duration * step / signals.steps())
        .toArray();
  }
}
