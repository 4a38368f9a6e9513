package io.frtm.job.plant;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.TimerService;

/**
 * What a key holds back while earlier messages may still come from other partitions, with its one
 * timer. The clock is the watermark: the time up to which every partition has been read.
 */
final class WaitingRoom<T> {
  static final long NEVER = Long.MAX_VALUE;

  /**
   * In a backlog nobody is waiting for the result, so the wait is this much longer. It bounds the
   * state, which would otherwise hold the whole backlog.
   */
  static final long BACKLOG_MILLIS = 300_000;

  private static final long TIMER_STEP_MILLIS = 250;
  private static final int WEIGHT = 0;
  private static final int TIMER = 1;

  private final ListState<T> items;
  private final ValueState<long[]> tally;

  WaitingRoom(RuntimeContext context, TypeInformation<T> type) {
    items = context.getListState(new ListStateDescriptor<>("waiting", type));
    tally =
        context.getState(
            new ValueStateDescriptor<>(
                "tally", PrimitiveArrayTypeInfo.LONG_PRIMITIVE_ARRAY_TYPE_INFO));
  }

  /** When the wait of a message with this Kafka timestamp ends. */
  static long due(long stampMillis, long waitMillis, TimerService clock) {
    long now = clock.currentProcessingTime();
    long from = Math.max(Math.min(stampMillis, now) + BACKLOG_MILLIS, clock.currentWatermark());
    return ((Math.min(now, from) + waitMillis) / TIMER_STEP_MILLIS + 1) * TIMER_STEP_MILLIS;
  }

  /** Returns the weight of all that waits. */
  long add(T item, long weight, long due, TimerService clock) throws Exception {
    long[] before = tally();
    items.add(item);
    update(before, before[WEIGHT] + weight, Math.min(due, before[TIMER]), clock);
    return before[WEIGHT] + weight;
  }

  /** In order of arrival, after what the last {@link #keep} left. */
  List<T> all() throws Exception {
    List<T> all = new ArrayList<>();
    items.get().forEach(all::add);
    return all;
  }

  void keep(List<T> left, long weight, long nextLook, TimerService clock) throws Exception {
    items.update(left);
    update(tally(), weight, left.isEmpty() ? NEVER : nextLook, clock);
  }

  private long[] tally() throws Exception {
    long[] value = tally.value();
    return value == null ? new long[] {0, NEVER} : value;
  }

  private void update(long[] before, long weight, long timer, TimerService clock) throws Exception {
    if (timer != before[TIMER] && before[TIMER] != NEVER) {
      clock.deleteEventTimeTimer(before[TIMER]);
    }
    if (timer == NEVER) {
      tally.clear();
      return;
    }
    if (timer != before[TIMER]) {
      clock.registerEventTimeTimer(timer);
    }
    tally.update(new long[] {weight, timer});
  }
}
