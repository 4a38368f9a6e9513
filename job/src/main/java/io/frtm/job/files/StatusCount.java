package io.frtm.job.files;

import io.frtm.core.data.Score;
import io.frtm.core.data.Status;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;

/** Passes scores on, and counts them by status in the job's result. */
final class StatusCount extends RichMapFunction<Score, Score> {
  private static final long serialVersionUID = 1L;

  private final EnumMap<Status, LongCounter> counts = new EnumMap<>(Status.class);

  static Map<Status, Long> of(JobExecutionResult result) {
    Map<Status, Long> counts = new EnumMap<>(Status.class);
    for (Status status : Status.values()) {
      counts.put(status, result.<Long>getAccumulatorResult(status.label()));
    }
    return counts;
  }

  @Override
  public void open(OpenContext context) {
    for (Status status : Status.values()) {
      counts.put(status, getRuntimeContext().getLongCounter(status.label()));
    }
  }

  @Override
  public Score map(Score score) {
    Objects.requireNonNull(counts.get(score.assessment().status())).add(1L);
    return score;
  }
}
