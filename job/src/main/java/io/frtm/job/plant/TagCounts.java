package io.frtm.job.plant;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Texts;
import io.frtm.input.plant.UnitReading;
import io.frtm.input.plant.gateway.TagListener;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The metrics of readings that the plant file does and does not name. */
final class TagCounts {
  private static final Logger LOG = LoggerFactory.getLogger(TagCounts.class);

  /** This many readings without one that is named suggest that the names do not fit. */
  private static final int SUSPICIOUS = 1_000;

  private static final int EXAMPLES = 5;

  private final Set<String> examples = new LinkedHashSet<>();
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
        if (named.getCount() == 0 && unnamed.getCount() <= SUSPICIOUS) {
          suspect(tag);
        }
      }
    };
  }

  private void suspect(String tag) {
    if (examples.size() < EXAMPLES) {
      examples.add(tag);
    }
    if (unnamed.getCount() == SUSPICIOUS) {
      LOG.warn(
          "The plant file names none of the first {} readings, such as those of {}",
          SUSPICIOUS,
          Texts.list(examples));
    }
  }
}
