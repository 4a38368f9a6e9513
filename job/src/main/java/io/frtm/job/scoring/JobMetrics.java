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

  /** Timing every sample would itself show in the throughput. */
  private static final int TIMED_EVERY = 17;

  private final Counter samples;
  private final Histogram scoringNanos;
  private final Map<Cause, Counter> alarms = new EnumMap<>(Cause.class);
  private long began;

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

  void beforeScoring() {
    if (isTimed()) {
      began = System.nanoTime();
    }
  }

  void afterScoring() {
    if (isTimed()) {
      scoringNanos.update(System.nanoTime() - began);
    }
    samples.inc();
  }

  void raised(Cause cause) {
    Objects.requireNonNull(alarms.get(cause)).inc();
  }

  private boolean isTimed() {
    return samples.getCount() % TIMED_EVERY == 0;
  }
}
