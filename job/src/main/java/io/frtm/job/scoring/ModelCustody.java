package io.frtm.job.scoring;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.AggregateFunction;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.taskexecutor.GlobalAggregateManager;

/**
 * The models that one task writes to checkpoints. A checkpoint holds every model that a batch may
 * be using, because the job that restores it may have others and the old files may be gone.
 *
 * <p>Each model has one keeper, which need not use it. Tasks tell the JobManager for which key
 * groups a retired model is no longer needed, and the keeper lets it go when that is all of them.
 * They say so only of completed checkpoints, so no recovery can bring a user of the model back.
 */
final class ModelCustody {
  private static final String AGGREGATE = "frtm-unneeded-models";

  private final Map<String, SharedModel> kept = new TreeMap<>();
  private final Set<String> keptRetired = new HashSet<>();
  private final Set<String> unreported = new HashSet<>();
  private final NavigableMap<Long, List<String>> unusedAt = new TreeMap<>();
  private final GlobalAggregateManager jobManager;
  private final BitSet keyGroups = new BitSet();
  private final int allKeyGroups;

  ModelCustody(
      Map<String, SharedModel> current,
      Map<String, SharedModel> saved,
      TaskInfo task,
      GlobalAggregateManager jobManager) {
    this.jobManager = jobManager;
    int index = task.getIndexOfThisSubtask();
    int tasks = task.getNumberOfParallelSubtasks();
    allKeyGroups = task.getMaxNumberOfParallelSubtasks();
    KeyGroupRangeAssignment.computeKeyGroupRangeForOperatorIndex(allKeyGroups, tasks, index)
        .forEach(keyGroups::set);
    Map<String, SharedModel> all = new HashMap<>(saved);
    all.putAll(current);
    all.forEach(
        (id, model) -> {
          if (Math.floorMod(id.hashCode(), tasks) == index) {
            kept.put(id, model);
          }
        });
    unreported.addAll(saved.keySet());
    unreported.removeAll(current.keySet());
    keptRetired.addAll(unreported);
    keptRetired.retainAll(kept.keySet());
  }

  /** This task's part of a checkpoint. */
  List<SavedModel> save(long checkpoint, ModelRegistry models) {
    List<String> unused = unreported.stream().filter(id -> !models.uses(id)).toList();
    if (!unused.isEmpty()) {
      unusedAt.put(checkpoint, unused);
    }
    return kept.values().stream().map(SavedModel::new).toList();
  }

  void completed(long checkpoint) throws IOException {
    HashMap<String, BitSet> report = new HashMap<>();
    Map<Long, List<String>> due = unusedAt.headMap(checkpoint, true);
    due.values().forEach(ids -> ids.forEach(id -> report.put(id, keyGroups)));
    due.clear();
    if (report.isEmpty() && keptRetired.isEmpty()) {
      return;
    }
    Map<String, BitSet> unneeded =
        keyGroups.cardinality() == allKeyGroups
            ? report
            : jobManager.updateGlobalAggregate(AGGREGATE, report, new Union());
    unreported.removeAll(report.keySet());
    unneeded.forEach(
        (id, groups) -> {
          if (groups.cardinality() == allKeyGroups && keptRetired.remove(id)) {
            kept.remove(id);
          }
        });
  }

  /** Only the JDK's classes cross to the JobManager and back, since it does not know ours. */
  private static final class Union
      implements AggregateFunction<Map<String, BitSet>, Map<String, BitSet>, Map<String, BitSet>> {
    private static final long serialVersionUID = 1L;

    @Override
    public Map<String, BitSet> createAccumulator() {
      return new HashMap<>();
    }

    @Override
    public Map<String, BitSet> add(Map<String, BitSet> report, Map<String, BitSet> sum) {
      report.forEach((id, groups) -> sum.computeIfAbsent(id, first -> new BitSet()).or(groups));
      return sum;
    }

    @Override
    public Map<String, BitSet> getResult(Map<String, BitSet> sum) {
      return add(sum, createAccumulator());
    }

    @Override
    public Map<String, BitSet> merge(Map<String, BitSet> one, Map<String, BitSet> other) {
      return add(one, other);
    }
  }
}
