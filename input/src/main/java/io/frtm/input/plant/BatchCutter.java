package io.frtm.input.plant;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.plant.BatchMarks.Mark;
import io.frtm.input.plant.TagUse.Purpose;
import io.frtm.input.plant.UnitState.Last;
import io.frtm.input.plant.UnitState.OpenRun;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns one unit's readings into samples and batch ends, for files and for Kafka alike.
 *
 * <p>Each instant at which a variable is read during a batch makes one sample, which holds the
 * newest value of every variable. All readings of an instant are taken before the batch, stage and
 * hold are decided, so their order among themselves does not matter.
 */
public final class BatchCutter {
  private static final String LATE = "late";

  /** Bounds a live unit's state. An id that returns after this many others keeps its plain form. */
  private static final int REMEMBERED_IDS = 100;

  /** Takes what a cutter makes. */
  public interface Output {
    /** A sample, or the bare end that follows the last of its batch and has the same time. */
    void sample(Sample sample);

    void reject(Rejection rejection);

    /** Follows each batch's samples. */
    default void batch(CutBatch batch) {}
  }

  private final PlantFile plant;
  private final String unit;
  private final UnitState state;
  private final BatchMarks marks;
  private final double unitSeconds;
  private final int rememberedIds;
  private final Output out;
  private final List<String> variables;
  private final double[] maxAgeSeconds;

  private @Nullable SampleTime open;
  private @Nullable Origin origin;
  private boolean measured;

  /** A cutter for a live unit: its times are timestamps, and its own tags mark its batches. */
  public BatchCutter(PlantFile plant, String unit, UnitState state, Output out) {
    this(plant, unit, state, new TagMarks(plant, unit, state, 1), 1, REMEMBERED_IDS, out);
  }

  BatchCutter(
      PlantFile plant,
      String unit,
      UnitState state,
      BatchMarks marks,
      double unitSeconds,
      int rememberedIds,
      Output out) {
    this.plant = plant;
    this.unit = unit;
    this.state = state;
    this.marks = marks;
    this.unitSeconds = unitSeconds;
    this.rememberedIds = rememberedIds;
    this.out = out;
    variables = plant.variables();
    maxAgeSeconds = new double[variables.size()];
    for (int i = 0; i < maxAgeSeconds.length; i++) {
      Duration age = plant.sampling().maxAge().get(variables.get(i));
      maxAgeSeconds[i] = age == null ? Double.POSITIVE_INFINITY : age.toMillis() / 1e3;
    }
  }

  /** Takes the next reading in order of time. One of an instant that is closed is late. */
  public void add(UnitReading reading) {
    SampleTime instant = plant.instantOf(reading.time(), unitSeconds);
    if (open != null && UnitReading.compare(instant, open) != 0) {
      closeInstant();
    }
    if (isClosed(instant)) {
      addLate(reading);
      return;
    }
    if (open == null || (reading.measured() && !measured)) {
      origin = reading.origin();
    }
    open = instant;
    measured |= reading.measured();
    store(reading).fresh |= reading.measured();
  }

  /** Whether a reading of this instant would be late. */
  public boolean isClosed(SampleTime instant) {
    int step = state.reached == null ? 1 : UnitReading.compare(instant, state.reached);
    return step < 0 || (step == 0 && state.reachedMeasured);
  }

  /** Says that the newest instant has all its readings. Call this before saving the state. */
  public void closeInstant() {
    SampleTime instant = open;
    if (instant == null) {
      return;
    }
    follow(instant);
    if (measured) {
      for (OpenRun run : state.runs) {
        if (run.mark.startSeen() || !plant.sampling().skipUnseenStart()) {
          out.sample(sample(run, instant));
        }
      }
      state.variables.values().forEach(Last::closeInstant);
    }
    state.reached = instant;
    state.reachedMeasured = measured;
    open = null;
    measured = false;
  }

  /**
   * Whether these readings of the next instant look like only a part of it: some variable is read,
   * but not all of those that most instants have.
   */
  public boolean lacksUsualReadings(Collection<UnitReading> instant) {
    Set<String> read = new HashSet<>();
    instant.stream().filter(UnitReading::measured).forEach(one -> read.add(one.use().variable()));
    return !read.isEmpty()
        && state.variables.entrySet().stream()
            .anyMatch(last -> last.getValue().isUsuallyRead() && !read.contains(last.getKey()));
  }

  /** The readings have run out. A batch that is not known to have ended gets no end. */
  void finish() {
    closeInstant();
    state.runs.forEach(
        run -> leave(run, marks.hasEnded(run.mark, Objects.requireNonNull(state.reached))));
    state.runs.clear();
  }

  /** A late value is still the tag's newest, and a late id must still begin or end its batch. */
  private void addLate(UnitReading reading) {
    SampleTime reached = Objects.requireNonNull(state.reached);
    Last last = last(reading.use());
    int step = last == null ? 1 : UnitReading.compare(reading.time(), last.time);
    boolean changes =
        last == null
            || Double.compare(last.number, reading.number()) != 0
            || !last.name.equals(reading.name());
    boolean inBatch =
        !state.runs.isEmpty()
            && UnitReading.compare(reading.time(), state.runs.get(0).mark.start()) >= 0;
    boolean harmful =
        reading.use().measures()
            ? reading.measured() && inBatch && (changes || step != 0)
            : changes && (last != null || !reading.name().isEmpty());
    if (step > 0) {
      store(reading);
      origin = reading.origin();
      follow(reached);
    }
    if (harmful) {
      out.reject(
          reading.reject(
              LATE,
              "the unit has already reached "
                  + reached
                  + (step > 0 ? "; the value counts from then on" : "")));
    }
  }

  private @Nullable Last last(TagUse use) {
    return use.purpose() == Purpose.VARIABLE
        ? state.variables.get(use.variable())
        : state.marks.get(use.purpose());
  }

  private Last store(UnitReading reading) {
    TagUse use = reading.use();
    Last last = last(use);
    if (last == null) {
      last = new Last(reading.time());
      if (use.purpose() == Purpose.VARIABLE) {
        state.variables.put(use.variable(), last);
      } else {
        state.marks.put(use.purpose(), last);
      }
    } else if (use.purpose() == Purpose.BATCH_ID
        && reading.name().isEmpty()
        && last.time.equals(reading.time())) {
      // One batch's end and the next one's start may share an instant, in either order.
      return last;
    }
    last.time = reading.time();
    last.number = reading.number();
    last.name = reading.name();
    return last;
  }

  /** Ends the batches that are no longer marked, and begins the new ones. */
  private void follow(SampleTime instant) {
    List<Mark> marked = marks.at(instant);
    for (int i = 0; i < state.runs.size(); ) {
      if (marked.contains(state.runs.get(i).mark)) {
        i++;
      } else {
        leave(state.runs.remove(i), true);
      }
    }
    if (marked.size() > state.runs.size()) {
      for (Mark mark : marked) {
        if (state.runs.stream().noneMatch(run -> run.mark.equals(mark))) {
          state.runs.add(new OpenRun(mark, numbered(mark.id())));
        }
      }
    }
  }

  private String numbered(String id) {
    Integer earlier = state.usedIds.remove(id);
    int use = earlier == null ? 1 : earlier + 1;
    state.usedIds.put(id, use);
    if (state.usedIds.size() > rememberedIds) {
      state.usedIds.remove(state.usedIds.keySet().iterator().next());
    }
    return use == 1 ? id : id + "#" + use;
  }

  private Sample sample(OpenRun run, SampleTime instant) {
    double[] values = new double[variables.size()];
    for (int i = 0; i < values.length; i++) {
      Last last = state.variables.get(variables.get(i));
      boolean known =
          last != null
              && (last.fresh || instant.secondsSince(last.time, unitSeconds) <= maxAgeSeconds[i]);
      values[i] = last != null && known ? last.number : Double.NaN;
    }
    Mark mark = run.mark;
    boolean joined =
        run.samples == 0
            && instant.secondsSince(mark.start(), unitSeconds) > mark.joinedAfterSeconds();
    run.samples++;
    run.lastSample = instant;
    return new Sample(
        run.id,
        instant,
        variables,
        values,
        false,
        mark.recipe() != null ? mark.recipe() : nameOrNull(Purpose.RECIPE),
        joined ? mark.start() : null,
        Objects.requireNonNull(origin),
        "",
        new Situation(
            unit, nameOrNull(Purpose.STAGE), plant.has(Purpose.HELD) && state.isOn(Purpose.HELD)));
  }

  private void leave(OpenRun run, boolean ended) {
    SampleTime last = run.lastSample;
    if (ended && last != null) {
      out.sample(
          new Sample(
              run.id,
              last,
              List.of(),
              new double[0],
              true,
              null,
              null,
              Objects.requireNonNull(origin),
              "",
              new Situation(unit, null, false)));
    }
    out.batch(
        new CutBatch(
            run.id, unit, run.mark.start(), last, run.samples, run.mark.startSeen(), ended));
  }

  private @Nullable String nameOrNull(Purpose purpose) {
    String name = state.name(purpose);
    return name.isEmpty() || !plant.has(purpose) ? null : name;
  }
}
