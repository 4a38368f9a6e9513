package io.frtm.core.ageing;

import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Shifts;
import io.frtm.core.data.Texts;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Follows the ended batches of one model, in running order, on each unit and on all together. It
 * gives one notice, and no more after that.
 */
public final class StalenessWatch {
  private static final String ALL_UNITS = "";
  private static final int MOST_UNITS = 200;
  private static final int MOST_NAMED = 5;

  /** What has gone this share of the leader's way is named with it. */
  private static final double NAMED_FROM = 0.5;

  private static final int FORMAT_VERSION = 1;

  /** By unit, then by variable. */
  private final Map<String, Map<String, Cusums>> sums = new TreeMap<>();

  private boolean stale;

  public boolean isStale() {
    return stale;
  }

  /** Takes any event, and returns the notice if this one tips the model. */
  public Optional<Notice> add(Event event) {
    Shifts shifts = event.summary() == null ? null : event.summary().shifts();
    if (shifts == null || stale) {
      return Optional.empty();
    }
    Map<String, Cusums> tipped = add(ALL_UNITS, shifts);
    String unit = event.situation().unit();
    if (unit != null
        && !unit.equals(ALL_UNITS)
        && (sums.containsKey(unit) || sums.size() <= MOST_UNITS)) {
      Map<String, Cusums> own = add(unit, shifts);
      tipped = level(own) > level(tipped) ? own : tipped;
    }
    if (level(tipped) < 1) {
      return Optional.empty();
    }
    Notice notice = notice(event, contributions(tipped));
    stale = true;
    sums.clear();
    return Optional.of(notice);
  }

  public StalenessWatch copy() {
    StalenessWatch copy = new StalenessWatch();
    copy.stale = stale;
    sums.forEach(
        (unit, variables) ->
            variables.forEach(
                (name, own) ->
                    copy.sums
                        .computeIfAbsent(unit, first -> new TreeMap<>())
                        .put(name, own.copy())));
    return copy;
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeByte(FORMAT_VERSION);
    out.writeBoolean(stale);
    out.writeInt(sums.size());
    for (Map.Entry<String, Map<String, Cusums>> unit : sums.entrySet()) {
      out.writeUTF(unit.getKey());
      out.writeInt(unit.getValue().size());
      for (Map.Entry<String, Cusums> variable : unit.getValue().entrySet()) {
        out.writeUTF(variable.getKey());
        variable.getValue().writeTo(out);
      }
    }
  }

  /** Throws {@link IOException} for a later format version. */
  public static StalenessWatch readFrom(DataInput in) throws IOException {
    int version = in.readUnsignedByte();
    if (version != FORMAT_VERSION) {
      throw new IOException(
          "a model's watch has format version "
              + version
              + ", but this release of frtm reads version "
              + FORMAT_VERSION);
    }
    StalenessWatch watch = new StalenessWatch();
    watch.stale = in.readBoolean();
    for (int units = in.readInt(); units > 0; units--) {
      Map<String, Cusums> unit = watch.sums.computeIfAbsent(in.readUTF(), name -> new TreeMap<>());
      for (int variables = in.readInt(); variables > 0; variables--) {
        unit.put(in.readUTF(), Cusums.readFrom(in));
      }
    }
    return watch;
  }

  private Map<String, Cusums> add(String unit, Shifts shifts) {
    Map<String, Cusums> variables = sums.computeIfAbsent(unit, name -> new TreeMap<>());
    shifts
        .scores()
        .forEach(
            (name, scores) ->
                variables.computeIfAbsent(name, first -> new Cusums()).add(name, scores, shifts));
    return variables;
  }

  private static double level(Map<String, Cusums> variables) {
    return variables.values().stream().mapToDouble(Cusums::level).max().orElse(0);
  }

  private static List<Contribution> contributions(Map<String, Cusums> variables) {
    double least = NAMED_FROM * level(variables);
    double total = variables.values().stream().mapToDouble(Cusums::weight).sum();
    return variables.entrySet().stream()
        .filter(variable -> variable.getValue().level() >= least)
        .map(
            variable ->
                new Contribution(
                    variable.getKey(),
                    variable.getValue().weight() / total,
                    variable.getValue().direction(variable.getKey())))
        .sorted(Comparator.comparingDouble(Contribution::share).reversed())
        .limit(MOST_NAMED)
        .toList();
  }

  private Notice notice(Event event, List<Contribution> moved) {
    SortedMap<String, Double> levels = new TreeMap<>();
    sums.forEach(
        (unit, variables) ->
            levels.put(unit, Objects.requireNonNull(variables.get(moved.get(0).name())).level()));
    levels.remove(ALL_UNITS);
    double least = NAMED_FROM * levels.values().stream().max(Double::compare).orElse(0.0);
    levels.values().removeIf(level -> level < least || level == 0);
    List<String> units = List.copyOf(levels.keySet());
    String detail =
        "recent batches"
            + (units.isEmpty() ? "" : " on " + Texts.list(units))
            + " no longer look like the training set: "
            + moved.stream()
                .map(part -> Texts.quote(part.name()) + " is " + part.direction())
                .collect(Collectors.joining(", "));
    String id =
        UUID.nameUUIDFromBytes((Notice.MODEL_STALE + event.id()).getBytes(StandardCharsets.UTF_8))
            .toString();
    return new Notice(
        id, Notice.MODEL_STALE, event.model(), event.time(), event.batchId(), moved, units, detail);
  }
}
