package io.frtm.trainer.outlook;

import io.frtm.core.ageing.RunningOrder;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Engine;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.engine.TrainingBatch;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * All batches in running order, for training on the latest.
 *
 * @param dated whether every batch's start is known
 */
record Chronicle(List<BatchKey> batches, boolean dated) implements Serializable {
  static final Chronicle UNKNOWN = new Chronicle(List.of(), true);

  static Chronicle of(Engine engine) {
    return engine.run(new Dating()).getOrDefault(Group.ONLY, UNKNOWN);
  }

  private record Dating() implements Pass<TrainingBatch, RunningOrder, Chronicle> {
    @Override
    public String name() {
      return "Putting the batches in running order";
    }

    @Override
    public Mapper<TrainingBatch, RunningOrder> mapper() {
      return (batch, out) ->
          out.emit(Group.ONLY, new RunningOrder(batch.data().began(), batch.data().id()));
    }

    @Override
    public Chronicle reduce(Group group, List<Row<RunningOrder>> rows) {
      return new Chronicle(
          rows.stream().sorted(Comparator.comparing(Row::value)).map(Row::batch).toList(),
          rows.stream().noneMatch(row -> Double.isNaN(row.value().began())));
    }
  }
}
