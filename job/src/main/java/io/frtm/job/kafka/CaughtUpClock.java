package io.frtm.job.kafka;

import java.util.ArrayList;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.util.clock.RelativeClock;

/**
 * Watermarks that say up to what wall-clock time the topic has been read.
 *
 * <p>A partition that is delivering messages has been read up to its newest Kafka timestamp. One
 * that has had nothing to deliver for a moment has been read up to now, so the clock runs on when
 * every partition is idle. Time in which the source was held up by backpressure does not count as
 * such a moment. The samples' own times play no part.
 */
final class CaughtUpClock<T> implements WatermarkGeneratorSupplier<T> {
  static final long QUIET_MILLIS = 2_000;

  private static final long serialVersionUID = 1L;

  /**
   * Each task has its own copy of this object. Its generators answer together, because Flink also
   * asks one that belongs to no partition, and passes on whichever answer is furthest ahead.
   */
  private final ArrayList<Partition> partitions = new ArrayList<>();

  @Override
  public WatermarkGenerator<T> createWatermarkGenerator(Context context) {
    Partition partition = new Partition(context.getInputActivityClock());
    partitions.add(partition);
    return partition;
  }

  private final class Partition implements WatermarkGenerator<T> {
    private final RelativeClock listening;
    private long lastHeard;
    private boolean heard;
    private long newest;

    Partition(RelativeClock listening) {
      this.listening = listening;
      lastHeard = listening.relativeTimeMillis();
    }

    @Override
    public void onEvent(T message, long kafkaTimestamp, WatermarkOutput output) {
      heard = true;
      if (kafkaTimestamp > newest) {
        // One timestamp from the future must not vouch for all the messages after it.
        newest = Math.min(kafkaTimestamp, System.currentTimeMillis());
      }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      long now = System.currentTimeMillis();
      long readUpTo = now;
      for (Partition partition : partitions) {
        readUpTo = Math.min(readUpTo, partition.readUpTo(now));
      }
      output.emitWatermark(new Watermark(readUpTo));
    }

    private long readUpTo(long now) {
      if (heard) {
        lastHeard = listening.relativeTimeMillis();
        heard = false;
      }
      return listening.relativeTimeMillis() - lastHeard >= QUIET_MILLIS ? now : newest;
    }
  }
}
