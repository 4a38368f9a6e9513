package io.frtm.job.scoring;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.Event;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.flink.CodecType;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** The scoring operator in Flink's harness, on a clock that the test moves. */
final class Rig implements AutoCloseable {
  static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
  static final Policy DEFAULTS = policy(Policy.ModelChange.FINISH);
  static final Policy REPLAY = policy(Policy.ModelChange.REPLAY);

  final KeyedOneInputStreamOperatorTestHarness<String, Sample, Score> harness;
  private long behindMillis;
  private long checkpoints;

  Rig(Path model) throws Exception {
    this(model, DEFAULTS, null);
  }

  Rig(Path model, Policy policy, @Nullable OperatorSubtaskState saved) throws Exception {
    this(model, policy, saved, new HashMapStateBackend(), START);
  }

  Rig(
      Path model,
      Policy policy,
      @Nullable OperatorSubtaskState saved,
      StateBackend backend,
      Instant now)
      throws Exception {
    harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new LiveOperator(ModelCatalog.read(model.toString()), policy),
            Sample::batchId,
            Types.STRING);
    harness.setStateBackend(backend);
    harness.setup(new CodecType<>(new JsonCodec.Scores()).createSerializer(null));
    harness.setProcessingTime(now.toEpochMilli());
    if (saved != null) {
      harness.initializeState(saved);
    }
    harness.open();
  }

  void send(Sample... samples) throws Exception {
    send(List.of(samples));
  }

  void send(List<Sample> samples) throws Exception {
    for (Sample sample : samples) {
      harness.processElement(sample, harness.getProcessingTime() - behindMillis);
    }
  }

  /** Samples that reached Kafka this long ago. */
  void sendFromBacklog(Duration age, List<Sample> samples) throws Exception {
    for (Sample sample : samples) {
      harness.processElement(sample, harness.getProcessingTime() - age.toMillis());
    }
  }

  /** Time passes while the source is behind. */
  void lag(Duration time) throws Exception {
    harness.setProcessingTime(harness.getProcessingTime() + time.toMillis());
    behindMillis += time.toMillis();
  }

  /** Time passes while the source has nothing to read. */
  void idle(Duration time) throws Exception {
    lag(time);
    behindMillis = 0;
    harness.processWatermark(harness.getProcessingTime());
  }

  OperatorSubtaskState save() throws Exception {
    OperatorSubtaskState saved = harness.snapshot(++checkpoints, 1);
    harness.notifyOfCompletedCheckpoint(checkpoints);
    return saved;
  }

  List<Score> scores() {
    return harness.extractOutputValues();
  }

  List<Assessment> assessments() {
    return scores().stream().map(Score::assessment).toList();
  }

  List<Event> events() {
    return side(Monitoring.EVENTS);
  }

  /** Such as "alarm_raised silent" or "batch_ended end_message". */
  List<String> story() {
    return events().stream().map(event -> event.type() + " " + cause(event)).toList();
  }

  List<Rejection> rejections() {
    return side(Monitoring.REJECTIONS);
  }

  List<String> reasons() {
    return rejections().stream().map(Rejection::reason).toList();
  }

  @Override
  public void close() throws Exception {
    harness.close();
  }

  private static Policy policy(Policy.ModelChange change) {
    return new Policy(Policy.Input.LIVE, null, change, null, null, Duration.ofHours(1));
  }

  private static String cause(Event event) {
    if (event.alarm() instanceof AlarmChange.Raised raised) {
      return raised.cause().label();
    }
    return event.alarm() instanceof AlarmChange.Cleared cleared
        ? cleared.cause().label()
        : event.endedBy();
  }

  private <T> List<T> side(OutputTag<T> tag) {
    Collection<StreamRecord<T>> records = harness.getSideOutput(tag);
    return records == null ? List.of() : records.stream().map(StreamRecord::getValue).toList();
  }
}
