package io.frtm.job.scoring;

import io.frtm.core.data.Cause;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;

/** The metrics of one scoring task. docs/operations.md lists them. */
final class JobMetrics {
  private static final int TIMED_SAMPLES = 1024;

  private final Counter samples;
  private final Histogram scoringNanos;
  private final Map<Cause, Counter> alarms = new EnumMap<>(Cause.class);

  JobMetrics(MetricGroup operator, ModelRegistry models) {
    MetricGroup group = operator.addGroup("frtm");
    samples = group.counter("samples");
    scoringNanos =
        group.histogram("scoringNanos", new DescriptiveStatisticsHistogram(TIMED_SAMPLES));
    group.gauge("runningBatches", models::runningBatches);
    group.gauge("retiredModels", models::retiredModels);
    for (Cause cause : Cause.values()) {
      alarms.put(cause, group.addGroup("cause", cause.label()).counter("alarms"));
    }
  }

  void scored(long nanos) {
    samples.inc();
    scoringNanos.update(nanos);
  }

  void raised(Cause cause) {
    Objects.requireNonNull(alarms.get(cause)).inc();
  }
}
