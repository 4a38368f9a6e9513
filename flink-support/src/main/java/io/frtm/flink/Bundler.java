package io.frtm.flink;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.ReadPlan;
import io.frtm.input.SampleReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.util.Collector;

/** Packs the rows of a file into bundles, holding only a few megabytes at a time. */
final class Bundler {
  private static final int BUNDLE_BYTES = 64 << 10;
  private static final int HELD_BYTES = 8 << 20;

  private final Map<String, Bundle.Builder> open = new HashMap<>();
  private final Collector<Bundle> out;
  private long held;

  private Bundler(Collector<Bundle> out) {
    this.out = out;
  }

  static void read(ReadPlan plan, int file, Collector<Bundle> out) {
    Bundler bundler = new Bundler(out);
    Consumer<Sample> samples = sample -> bundler.add(sample.batchId(), rows -> rows.add(sample));
    Consumer<Rejection> rejections =
        rejection ->
            bundler.add(
                Objects.requireNonNullElse(rejection.batchId(), ""), rows -> rows.add(rejection));
    try (SampleReader reader = plan.open(file)) {
      while (reader.next(samples, rejections)) {
        if (bundler.held > HELD_BYTES) {
          bundler.flush();
        }
      }
    }
    bundler.flush();
  }

  private void add(String batchId, Consumer<Bundle.Builder> row) {
    Bundle.Builder rows = open.computeIfAbsent(batchId, id -> new Bundle.Builder());
    held -= rows.bytes();
    row.accept(rows);
    if (rows.bytes() < BUNDLE_BYTES) {
      held += rows.bytes();
    } else {
      open.remove(batchId);
      out.collect(rows.build(batchId));
    }
  }

  private void flush() {
    open.forEach((batchId, rows) -> out.collect(rows.build(batchId)));
    open.clear();
    held = 0;
  }
}
