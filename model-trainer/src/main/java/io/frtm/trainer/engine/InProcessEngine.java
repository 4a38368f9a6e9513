package io.frtm.trainer.engine;

import io.frtm.core.data.BatchData;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs passes on the calling thread, for studies that train many small models. */
public final class InProcessEngine implements Engine {
  private final List<TrainingBatch> batches;

  public InProcessEngine(List<BatchData> training, List<BatchData> tuning) {
    batches =
        Stream.concat(
                training.stream().map(data -> new TrainingBatch(data, false)),
                tuning.stream().map(data -> new TrainingBatch(data, true)))
            .sorted(Comparator.comparing(TrainingBatch::key))
            .toList();
  }

  @Override
  public <V extends Serializable, R extends Serializable> SortedMap<Group, R> run(
      Pass<TrainingBatch, V, R> pass) {
    Map<Group, List<Row<V>>> groups = new HashMap<>();
    Pass.Mapper<TrainingBatch, V> mapper = pass.mapper();
    for (TrainingBatch batch : batches) {
      BatchKey key = batch.key();
      mapper.map(
          batch,
          (group, value) ->
              groups
                  .computeIfAbsent(group, unused -> new ArrayList<>())
                  .add(new Row<>(key, value)));
    }
    SortedMap<Group, R> results = new TreeMap<>();
    groups.forEach((group, rows) -> results.put(group, pass.reduce(group, rows)));
    return results;
  }
}
