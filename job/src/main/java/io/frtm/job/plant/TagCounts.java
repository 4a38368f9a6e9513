package io.frtm.job.plant;

import io.frtm.core.data.Rejection;
import io.frtm.input.plant.UnitReading;
import io.frtm.input.plant.gateway.TagListener;
import java.util.function.Consumer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The metrics of readings that the plant file does and does not name. */
final class TagCounts {
  private final Counter named;
  private final Counter unnamed;

  TagCounts(MetricGroup operator) {
    MetricGroup group = operator.addGroup("frtm");
    named = group.counter("tagReadings");
    unnamed = group.counter("unnamedTagReadings");
  }

  TagListener listener(Consumer<UnitReading> readings, Consumer<Rejection> rejections) {
    return new TagListener() {
      @Override
      public void reading(UnitReading reading) {
        named.inc();
        readings.accept(reading);
      }

      @Override
      public void reject(Rejection rejection) {
        rejections.accept(rejection);
      }

      @Override
      public void unnamed(String tag) {
        unnamed.inc();
      }
    };
  }
}
