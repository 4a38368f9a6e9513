package io.frtm.trainer.pass;

import io.frtm.core.stage.Recovery;
import io.frtm.core.stage.StagePlan;
import io.frtm.trainer.engine.Engine;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.engine.TrainingBatch;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.Survey;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Runs a pass of its own for each segment, all in one sweep. Each maps a batch's piece there. */
public record BySegment<V extends Serializable, R extends Serializable>(
    StagePlan plan, Recovery recovery, SortedMap<Integer, Pass<Piece, V, R>> passes)
    implements Pass<TrainingBatch, V, R> {
  /** Each segment's results, under the groups that its own pass gave. */
  public static <V extends Serializable, R extends Serializable>
      Map<Integer, SortedMap<Group, R>> run(
          Engine engine, Survey survey, Recovery recovery, IntFunction<Pass<Piece, V, R>> passFor) {
    SortedMap<Integer, Pass<Piece, V, R>> passes = new TreeMap<>();
    Map<Integer, SortedMap<Group, R>> results = new TreeMap<>();
    for (int segment : survey.segments().keySet()) {
      passes.put(segment, passFor.apply(segment));
      results.put(segment, new TreeMap<>());
    }
    engine
        .run(new BySegment<>(survey.plan(), recovery, passes))
        .forEach(
            (group, result) ->
                Objects.requireNonNull(results.get(group.segment())).put(group.in(0), result));
    return results;
  }

  @Override
  public String name() {
    return pass(Survey.WHOLE).name();
  }

  @Override
  public Mapper<TrainingBatch, V> mapper() {
    Map<Integer, Mapper<Piece, V>> mappers = new HashMap<>();
    passes.forEach((segment, pass) -> mappers.put(segment, pass.mapper()));
    return (batch, out) -> {
      Map<Integer, Piece> pieces =
          new TreeMap<>(Map.of(Survey.WHOLE, Piece.whole(batch, recovery)));
      if (!plan.isEmpty()) {
        // A stage that is not in the plan has the whole batch's index, which is taken.
        Piece.stages(batch, recovery)
            .forEach(
                piece ->
                    pieces.putIfAbsent(plan.indexOf(Objects.requireNonNull(piece.stage())), piece));
      }
      pieces.forEach(
          (segment, piece) -> {
            Mapper<Piece, V> mapper = mappers.get(segment);
            if (mapper != null) {
              mapper.map(piece, (group, value) -> out.emit(group.in(segment), value));
            }
          });
    };
  }

  @Override
  public R reduce(Group group, List<Row<V>> rows) {
    return pass(group.segment()).reduce(group.in(0), rows);
  }

  private Pass<Piece, V, R> pass(int segment) {
    return Objects.requireNonNull(passes.get(segment));
  }
}
