package io.frtm.input.batch;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Reasons;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of one batch in an order that does not depend on how they arrived: by time, then by
 * value. Rows of single tags at one instant become one sample. Use an assembler once.
 */
public final class BatchAssembler {
  private final BatchRules rules;
  private final ByteLog log;
  private final StoredRows rows;
  private boolean hasRecipe;
  private boolean hasStart;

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
    hasRecipe |= sample.recipe() != null;
    hasStart |= sample.batchStart() != null;
  }

  /**
   * Gives the samples in order, with the plan's variables. A recipe or a start that only some rows
   * state is filled in on the others.
   *
   * <p>If the id stands for several runs, these follow one another. A later use of the id is {@code
   * id#2}. Runs on several units at once keep the id, and time never goes forward between them.
   */
  public void finish(Consumer<Sample> ordered, Consumer<Rejection> rejections) {
    finishRuns(name -> ordered, rejections);
  }

  /** Like {@link #finish}, with a consumer for each run, named {@code id@unit} if need be. */
  public void finishRuns(
      Function<String, Consumer<Sample>> consumers, Consumer<Rejection> rejections) {
    if (rows.size() == 0) {
      return;
    }
    OrderedRows all = new OrderedRows(rows, sorted(ofOneKind(rejections)));
    int uses = 0;
    List<OrderedRows> restarted = new Restarts(rows).cut(all);
    for (OrderedRows use :
        restarted.size() > 1 ? restarted : new LongPauses(rows).cut(all, rejections)) {
      String id = ++uses == 1 ? rows.batchId() : rows.batchId() + "#" + uses;
      Map<String, OrderedRows> runs = new UnitRuns(rows).split(use, rejections);
      if (runs.isEmpty()) {
        emit(id, use.order, consumers.apply(id), rejections);
      }
      List<Map.Entry<String, OrderedRows>> lastFirst = new ArrayList<>(runs.entrySet());
      Collections.reverse(lastFirst);
      for (Map.Entry<String, OrderedRows> run : lastFirst) {
        Consumer<Sample> ordered = consumers.apply(id + "@" + run.getKey());
        emit(
            id,
            run.getValue().order,
            sample -> ordered.accept(onUnit(sample, run.getKey())),
            rejections);
      }
    }
  }

  private void emit(
      String id, int[] run, Consumer<Sample> ordered, Consumer<Rejection> rejections) {
    ZoneId zone = rules.options().zone();
    int[] resolved =
        zone != null && rows.time(run[0]).isTimestamp()
            ? sorted(new RepeatedHour(rules, rows, zone).resolve(run, rejections))
            : run;
    int[] order = new StrayTimes(rows, rejections).dropFrom(new OrderedRows(rows, resolved)).order;
    String recipe = hasRecipe ? firstStated(order, Sample::recipe) : null;
    SampleTime start = hasStart ? firstStated(order, Sample::batchStart) : null;
    SameTimeRows instant =
        new SameTimeRows(
            rules,
            sample -> ordered.accept(filledIn(sample, id, recipe, start, sample.situation())),
            rejections);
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

  private <T> @Nullable T firstStated(int[] order, Function<Sample, @Nullable T> field) {
    for (int row : order) {
      T stated = field.apply(rows.sample(row));
      if (stated != null) {
        return stated;
      }
    }
    return null;
  }

  private static Sample onUnit(Sample sample, String unit) {
    Situation given = sample.situation();
    return given.unit() != null
        ? sample
        : filledIn(
            sample, sample.batchId(), null, null, new Situation(unit, given.stage(), given.held()));
  }

  private static Sample filledIn(
      Sample sample,
      String id,
      @Nullable String recipe,
      @Nullable SampleTime start,
      Situation situation) {
    return new Sample(
        id,
        sample.time(),
        sample.variables(),
        sample.values(),
        sample.end(),
        sample.recipe() == null ? recipe : sample.recipe(),
        sample.batchStart() == null ? start : sample.batchStart(),
        sample.origin(),
        sample.received(),
        situation);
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
}
