package io.frtm.input.batch;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Reasons;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of one batch in an order that does not depend on how they arrived: by time, then by
 * value. Rows of single tags at one instant become one sample. Use an assembler once.
 */
public final class BatchAssembler {
  /** No batch pauses this long; a device that has lost its clock jumps further. */
  private static final Duration IMPOSSIBLE_PAUSE = Duration.ofDays(180);

  /** A clock that is reset falls back to 1970 or 1980, and NTP's runs over in 2036. */
  private static final Instant RESET_BEFORE = Instant.parse("1981-01-01T00:00:00Z");

  private static final Instant OVERFLOW_FROM = Instant.parse("2036-01-01T00:00:00Z");

  private final BatchRules rules;
  private final ByteLog log;
  private final StoredRows rows;
  private @Nullable Sample firstWithRecipe;
  private @Nullable Sample firstWithStart;

  public BatchAssembler(BatchRules rules) {
    this(rules, new ByteLog());
  }

  private BatchAssembler(BatchRules rules, ByteLog log) {
    this.rules = rules;
    this.log = log;
    rows = new StoredRows(rules, log);
  }

  /**
   * An assembler for another batch on the same thread, which shares this one's allowance of heap.
   */
  public BatchAssembler another() {
    return new BatchAssembler(rules, log);
  }

  /** Takes a sample from one of the plan's readers. */
  public void add(Sample sample) {
    if (rows.size() == Limits.ROWS_PER_BATCH) {
      throw Limits.tooManyRows(sample.origin().toString(), sample.batchId());
    }
    rows.add(sample);
    if (sample.recipe() != null && isEarlier(sample, firstWithRecipe)) {
      firstWithRecipe = sample;
    }
    if (sample.batchStart() != null && isEarlier(sample, firstWithStart)) {
      firstWithStart = sample;
    }
  }

  /**
   * Gives the samples in order, with the plan's variables. A recipe or a start that only some rows
   * state is filled in on the others.
   */
  public void finish(Consumer<Sample> ordered, Consumer<Rejection> rejections) {
    int[] order = withoutImpossibleTimes(sorted(ofOneKind(rejections)), rejections);
    if (rules.options().zone() != null && order.length > 0 && rows.time(order[0]).isTimestamp()) {
      order =
          sorted(new RepeatedHour(rules, rows, rules.options().zone()).resolve(order, rejections));
    }
    SameTimeRows instant =
        new SameTimeRows(rules, sample -> ordered.accept(filledIn(sample)), rejections);
    List<Sample> group = new ArrayList<>();
    long characters = 0;
    for (int i = 0; i < order.length; i++) {
      Sample sample = rows.sample(order[i]);
      group.add(sample);
      characters += sample.received().length();
      if (group.size() > Limits.ROWS_PER_INSTANT || characters > Limits.CHARACTERS_PER_INSTANT) {
        throw Limits.crowdedInstant(sample.origin().toString(), sample.batchId());
      }
      if (i + 1 == order.length || !rows.time(order[i + 1]).equals(sample.time())) {
        instant.emit(group);
        group.clear();
        characters = 0;
      }
    }
  }

  private static boolean isEarlier(Sample sample, @Nullable Sample other) {
    return other == null || sample.time().number() < other.time().number();
  }

  private Sample filledIn(Sample sample) {
    String recipe =
        sample.recipe() == null && firstWithRecipe != null
            ? firstWithRecipe.recipe()
            : sample.recipe();
    SampleTime start =
        sample.batchStart() == null && firstWithStart != null
            ? firstWithStart.batchStart()
            : sample.batchStart();
    return new Sample(
        sample.batchId(),
        sample.time(),
        sample.variables(),
        sample.values(),
        sample.end(),
        recipe,
        start,
        sample.origin(),
        sample.received());
  }

  /** Numbers and timestamps cannot be ordered together; the fewer are rejected. */
  private int[] ofOneKind(Consumer<Rejection> rejections) {
    long stamps =
        IntStream.range(0, rows.size()).filter(row -> rows.time(row).isTimestamp()).count();
    boolean timestamps = 2 * stamps >= rows.size();
    String detail =
        timestamps
            ? "the time is a number, but the batch's other times are timestamps"
            : "the time is a timestamp, but the batch's other times are numbers";
    int[] kept = new int[(int) (timestamps ? stamps : rows.size() - stamps)];
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      if (rows.time(row).isTimestamp() == timestamps) {
        kept[count++] = row;
      } else {
        rejections.accept(Rejection.of(rows.sample(row), Reasons.BAD_TIME, detail));
      }
    }
    return kept;
  }

  /** Sorts in place, without boxing: each row is packed with the rank of its time into a long. */
  private int[] sorted(int[] order) {
    boolean decimals =
        Arrays.stream(order).anyMatch(row -> rows.time(row).kind() == SampleTime.Kind.DECIMAL);
    long[] packed = new long[order.length];
    boolean inOrder = true;
    for (int i = 0; i < order.length; i++) {
      packed[i] = sortKey(rows.time(order[i]), decimals);
      inOrder &= i == 0 || packed[i - 1] <= packed[i];
    }
    if (inOrder) {
      return order;
    }
    long[] keys = packed.clone();
    Arrays.sort(keys);
    Arrays.setAll(
        packed, i -> ((long) Arrays.binarySearch(keys, packed[i]) << Integer.SIZE) | order[i]);
    Arrays.sort(packed);
    Arrays.setAll(order, i -> (int) packed[i]);
    return order;
  }

  private static long sortKey(SampleTime time, boolean decimals) {
    if (!decimals) {
      return time.bits();
    }
    // The bits of negative doubles sort backwards.
    long bits = Double.doubleToLongBits(time.number());
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  /**
   * Splits timestamps at impossible pauses, and keeps the largest part that is not in 1970 or 2036.
   */
  private int[] withoutImpossibleTimes(int[] order, Consumer<Rejection> rejections) {
    if (order.length == 0 || !rows.time(order[0]).isTimestamp()) {
      return order;
    }
    int keptFrom = 0;
    int keptTo = 0;
    long bestWeight = 0;
    int from = 0;
    for (int to = 1; to <= order.length; to++) {
      if (to == order.length
          || rows.time(order[to]).secondsSince(rows.time(order[to - 1]), 1)
              > (double) IMPOSSIBLE_PAUSE.toSeconds()) {
        Instant start = rows.time(order[from]).instant();
        boolean plausible = !start.isBefore(RESET_BEFORE) && start.isBefore(OVERFLOW_FROM);
        long weight = (long) to - from + (plausible ? order.length : 0);
        if (weight >= bestWeight) {
          keptFrom = from;
          keptTo = to;
          bestWeight = weight;
        }
        from = to;
      }
    }
    for (int i = 0; i < order.length; i++) {
      if (i < keptFrom || i >= keptTo) {
        String detail =
            "the time "
                + rows.time(order[i])
                + " is more than 180 days from the rest of the batch,"
                + " which begins at "
                + rows.time(order[keptFrom]);
        rejections.accept(Rejection.of(rows.sample(order[i]), Reasons.IMPOSSIBLE_TIME, detail));
      }
    }
    return keptTo - keptFrom == order.length ? order : Arrays.copyOfRange(order, keptFrom, keptTo);
  }
}
