package io.frtm.job.scoring;

import io.frtm.core.data.Cause;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.core.monitor.BatchState;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A batch that has begun and not ended. One id has several if it runs on several units. */
final class RunningBatch {
  final @Nullable String recipe;
  final SampleTime start;

  /** These two tell this batch from another with the same id, in the ids of events. */
  final int firstValuesHash;

  @Nullable String firstUnit;

  @Nullable String unit;

  /** The unit that the batch has moved from. */
  @Nullable String formerUnit;

  @Nullable String firstStage;

  /** As the model judged the last sample. */
  Situation situation = Situation.UNKNOWN;

  String model;
  double numberUnitSeconds;
  BatchState state;
  final History history;

  // Taken apart: a young object in each of many batches would slow every collection.
  private SampleTime.Kind lastKind;
  private long lastBits;

  long lastContentHash;
  double longestGapSeconds;

  /** The wall clock when the job took the last sample, and when Kafka did. */
  long heardAt;

  long arrivedAt;

  /** A sample whose time has leapt, which waits for the next to show whether that is true. */
  @Nullable Sample doubted;

  /** What has been written about the batch. After a replay, the model's own account differs. */
  final EnumSet<Cause> openAlarms = EnumSet.noneOf(Cause.class);

  /** The stage of each alarm about a stage, as far as they are kept, and their number. */
  List<String> alarmedStages = List.of();

  int stageAlarms;

  long samples;
  long charted;
  long outOfControl;
  int alarms;

  RunningBatch(
      @Nullable String recipe,
      SampleTime start,
      int firstValuesHash,
      String model,
      double numberUnitSeconds,
      BatchState state,
      History history) {
    this.recipe = recipe;
    this.start = start;
    this.firstValuesHash = firstValuesHash;
    this.model = model;
    this.numberUnitSeconds = numberUnitSeconds;
    this.state = state;
    this.history = history;
    lastKind = start.kind();
    lastBits = start.bits();
  }

  SampleTime lastTime() {
    return new SampleTime(lastKind, lastBits);
  }

  void reach(SampleTime time) {
    if (lastKind != time.kind()) {
      lastKind = time.kind();
    }
    lastBits = time.bits();
  }

  /** The time from the start to the last sample, in the unit of the batch's times. */
  double elapsed() {
    return lastTime().since(start, numberUnitSeconds);
  }

  /** Seconds in one unit of {@link #elapsed}. */
  double unitSeconds() {
    return lastTime().unitSeconds(numberUnitSeconds);
  }

  /** Seconds from the last sample to this one; negative if it is the earlier. */
  double secondsTo(Sample sample) {
    return sample.time().secondsSince(lastTime(), numberUnitSeconds);
  }

  boolean isSilent() {
    return openAlarms.contains(Cause.SILENT);
  }

  /** Whether nothing says that the sample is from another unit. */
  boolean mayOwn(Sample sample) {
    String other = sample.situation().unit();
    return unit == null || other == null || unit.equals(other);
  }

  /** Savepoints name this class. */
  public static final class Bytes extends RunningBatchCodec {
    private static final long serialVersionUID = 1L;
  }
}
