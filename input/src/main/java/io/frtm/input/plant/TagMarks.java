package io.frtm.input.plant;

import io.frtm.core.data.SampleTime;
import io.frtm.input.plant.TagUse.Purpose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Marks batches by an id tag, by an active flag, or by both. */
final class TagMarks implements BatchMarks {
  /** How long a raised flag waits for a new id, which may be written after it. */
  private static final double ID_WAIT_SECONDS = 60;

  /** A first id this much older than the first sample is the stored value of a batch in mid-run. */
  private static final double JOINED_AFTER_SECONDS = 600;

  private final PlantFile plant;
  private final String unit;
  private final UnitState state;
  private final double unitSeconds;

  TagMarks(PlantFile plant, String unit, UnitState state, double unitSeconds) {
    this.plant = plant;
    this.unit = unit;
    this.state = state;
    this.unitSeconds = unitSeconds;
  }

  @Override
  public List<Mark> at(SampleTime instant) {
    Mark running = state.runs.isEmpty() ? null : state.runs.get(0).mark;
    String id =
        plant.has(Purpose.ACTIVE) ? flaggedId(instant, running) : state.name(Purpose.BATCH_ID);
    if (id.isEmpty()) {
      state.boundarySeen |=
          state.marks.containsKey(plant.has(Purpose.ACTIVE) ? Purpose.ACTIVE : Purpose.BATCH_ID)
              && state.activeSince == null;
      return List.of();
    }
    if (running != null && running.id().equals(id)) {
      return List.of(running);
    }
    boolean seen = state.boundarySeen;
    state.boundarySeen = true;
    state.lastId = id;
    return List.of(
        new Mark(id, instant, seen, seen ? Double.POSITIVE_INFINITY : JOINED_AFTER_SECONDS, null));
  }

  private String flaggedId(SampleTime instant, @Nullable Mark running) {
    if (!state.isOn(Purpose.ACTIVE)) {
      state.activeSince = null;
      return "";
    }
    SampleTime since = state.activeSince == null ? instant : state.activeSince;
    state.activeSince = since;
    String id = state.name(Purpose.BATCH_ID);
    if (!id.isEmpty() && !id.equals(state.lastId)) {
      return id;
    }
    if (running != null) {
      return running.id();
    }
    if (plant.has(Purpose.BATCH_ID) && instant.secondsSince(since, unitSeconds) < ID_WAIT_SECONDS) {
      return "";
    }
    return id.isEmpty() ? unit + "-" + since : id;
  }
}
