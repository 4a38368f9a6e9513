package io.frtm.trainer.outlook;

import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.Legs;
import io.frtm.core.forecast.Forecaster;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.model.Outlook;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.engine.TrainingBatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Monitors the batches with the finished model, and learns from their digests.
 *
 * @param model its file
 * @param all the batches to learn from
 * @param used those of them that screening kept
 * @param dropped those before them, which only show how the plant has drifted
 */
record OutlookPass(
    byte[] model,
    Set<BatchKey> all,
    Set<BatchKey> used,
    Set<BatchKey> dropped,
    QualityTable results,
    List<String> earlierNotes)
    implements Pass<TrainingBatch, Replayed, Outlook> {
  @Override
  public String name() {
    return "Fitting forecasts";
  }

  @Override
  public Mapper<TrainingBatch, Replayed> mapper() {
    Model trained = read();
    Legs legs = trained.content().legs();
    BatchMonitor monitor = BatchMonitor.digesting(trained);
    return (batch, out) -> {
      if (all.contains(batch.key()) || dropped.contains(batch.key())) {
        out.emit(Group.ONLY, Replayed.of(batch.data(), monitor, legs, trained.units()));
      }
    };
  }

  @Override
  public Outlook reduce(Group group, List<Row<Replayed>> rows) {
    Model trained = read();
    List<Replayed> batches = inOrder(rows, used);
    DigestNorms norms = NormsFit.of(batches, trained.content().legs(), trained.units());
    List<String> notes = new ArrayList<>(earlierNotes);
    Forecaster forecaster =
        new ForecastFit(batches, norms).fit(inOrder(rows, all), results, notes::add);
    GaugeFit gauge = new GaugeFit(batches, norms);
    // Without dates, nothing says where the tuning batches come in running order.
    boolean dated = batches.stream().noneMatch(batch -> Double.isNaN(batch.order().began()));
    List<Replayed> ordered =
        dated
            ? batches
            : inOrder(rows.stream().filter(row -> !row.batch().tuning()).toList(), used);
    Optional<String> drift =
        TrainingDrift.warning(
            inOrder(rows, dropped).stream().map(gauge::marksInUnit).toList(),
            ordered.stream().map(gauge::marksInUnit).toList(),
            trained.variables(),
            dated);
    return new Outlook(forecaster, gauge.gauge(), drift.orElse(null), notes);
  }

  private Model read() {
    return ModelFile.read(model, "the new model");
  }

  private static List<Replayed> inOrder(List<Row<Replayed>> rows, Set<BatchKey> wanted) {
    return rows.stream()
        .filter(row -> wanted.contains(row.batch()))
        .map(Row::value)
        .sorted(Comparator.comparing(Replayed::order))
        .toList();
  }
}
