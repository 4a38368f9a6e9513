package io.frtm.input.batch;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Reasons;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Tells a batch that moves from unit to unit from one id that runs on several units at once. */
final class UnitRuns {
  /** A batch may go to another unit and come back, but not this often. */
  private static final int RETURNS_AT_ONCE = 4;

  private static final class Presence {
    int instants;

    /** How often another unit was heard since this one's last instant, or during it. */
    int returns;

    boolean interrupted;
  }

  private final StoredRows rows;
  private final Map<String, Presence> units = new LinkedHashMap<>();

  UnitRuns(StoredRows rows) {
    this.rows = rows;
  }

  /** The rows of each unit, in the order in which the units began; empty if this is one batch. */
  Map<String, OrderedRows> split(OrderedRows all, Consumer<Rejection> rejections) {
    if (!rows.hasSeveralUnits() || !(runAtOnce(all) || outlivesEnd(all))) {
      return Map.of();
    }
    Map<String, IntStream.Builder> byUnit = new HashMap<>();
    for (int row : all.order) {
      String unit = rows.situation(row).unit();
      if (unit != null) {
        byUnit.computeIfAbsent(unit, first -> IntStream.builder()).add(row);
        continue;
      }
      Sample sample = rows.sample(row);
      if (sample.isBareEnd()) {
        byUnit.values().forEach(run -> run.add(row));
      } else {
        String detail =
            "the batch runs on " + Texts.list(units.keySet()) + " at once, and no unit is given";
        rejections.accept(Rejection.of(sample, Reasons.BAD_BATCH_ID, detail));
      }
    }
    Map<String, OrderedRows> runs = new LinkedHashMap<>();
    for (String unit : units.keySet()) {
      runs.put(
          unit,
          new OrderedRows(rows, byUnit.getOrDefault(unit, IntStream.builder()).build().toArray()));
    }
    return runs;
  }

  private boolean runAtOnce(OrderedRows all) {
    Set<String> present = new TreeSet<>();
    for (int i = 0; i < all.size(); i++) {
      String unit = rows.situation(all.order[i]).unit();
      if (unit != null) {
        present.add(unit);
      }
      if (!present.isEmpty() && (i + 1 == all.size() || all.between(i, i + 1) > 0)) {
        count(present);
        present.clear();
      }
    }
    return units.values().stream()
            .filter(
                unit -> unit.returns >= Math.max(1, Math.min(RETURNS_AT_ONCE, unit.instants - 1)))
            .count()
        > 1;
  }

  /** Whether another unit goes on after the batch has ended on one. */
  private boolean outlivesEnd(OrderedRows all) {
    String ended = null;
    for (int i = 0; i < all.size() && rows.hasEnd(); i++) {
      String unit = rows.situation(all.order[i]).unit();
      if (ended != null && unit != null && !unit.equals(ended)) {
        return true;
      }
      ended = ended == null && rows.sample(all.order[i]).end() ? unit : ended;
    }
    return false;
  }

  private void count(Set<String> present) {
    present.forEach(unit -> units.computeIfAbsent(unit, first -> new Presence()));
    units.forEach(
        (name, unit) -> {
          boolean here = present.contains(name);
          unit.instants += here ? 1 : 0;
          unit.returns += here && unit.interrupted ? 1 : 0;
          unit.interrupted = !here || present.size() > 1;
        });
  }
}
