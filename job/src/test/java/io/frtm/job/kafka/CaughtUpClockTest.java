package io.frtm.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.util.clock.ManualClock;
import org.apache.flink.util.clock.RelativeClock;
import org.junit.jupiter.api.Test;

class CaughtUpClockTest implements WatermarkGeneratorSupplier.Context, WatermarkOutput {
  private final ManualClock listening = new ManualClock();
  private final CaughtUpClock<String> clock = new CaughtUpClock<>();
  private final WatermarkGenerator<String> ofNoPartition = clock.createWatermarkGenerator(this);
  private final WatermarkGenerator<String> busy = clock.createWatermarkGenerator(this);
  private final long began = System.currentTimeMillis();
  private final long yesterday = began - Duration.ofDays(1).toMillis();
  private long watermark;

  @Test
  void itRunsWithTheWallClockWhenEveryPartitionIsQuiet() {
    busy.onEvent("", yesterday, this);
    listen(0);
    listen(CaughtUpClock.QUIET_MILLIS);
    assertThat(watermark).isGreaterThanOrEqualTo(began);
  }

  @Test
  void oneOldBacklogHoldsItBackThoughOtherPartitionsAreQuiet() {
    for (int i = 0; i < 10; i++) {
      busy.onEvent("", yesterday + i, this);
      listen(CaughtUpClock.QUIET_MILLIS);
    }
    assertThat(watermark).isEqualTo(yesterday + 9);
  }

  @Test
  void wrongKafkaTimestampsNeitherStopItNorPushItAhead() {
    busy.onEvent("", Long.MAX_VALUE - 1, this);
    busy.onEvent("", 0, this);
    listen(CaughtUpClock.QUIET_MILLIS);
    assertThat(watermark).isBetween(began, System.currentTimeMillis());
  }

  private void listen(long millis) {
    listening.advanceTime(Duration.ofMillis(millis));
    ofNoPartition.onPeriodicEmit(this);
    busy.onPeriodicEmit(this);
  }

  @Override
  public MetricGroup getMetricGroup() {
    return new UnregisteredMetricsGroup();
  }

  @Override
  public RelativeClock getInputActivityClock() {
    return listening;
  }

  @Override
  public void emitWatermark(Watermark next) {
    watermark = Math.max(watermark, next.getTimestamp());
  }

  @Override
  public void markIdle() {
    throw new AssertionError("an idle source would stop the clock");
  }

  @Override
  public void markActive() {}
}
