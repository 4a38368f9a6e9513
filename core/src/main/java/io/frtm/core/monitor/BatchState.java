package io.frtm.core.monitor;

import io.frtm.core.alarm.Episodes;
import io.frtm.core.alarm.RunningEvidence;
import io.frtm.core.chart.FollowerState;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.digest.Digest;
import io.frtm.core.evidence.Visit;
import io.frtm.core.format.v1.StateV1;
import io.frtm.core.format.v2.StateV2;
import io.frtm.core.format.v2.StateV2.VisitV2;
import io.frtm.core.sensor.SensorPast;
import io.frtm.core.stage.Itinerary;
import io.frtm.core.stage.Timeline;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link BatchMonitor} remembers of one batch. Its size does not depend on how many
 * samples there were. It fits only the model that it was started with.
 */
public final class BatchState {
  /** In place of a stage's index: the batch is judged from end to end. */
  static final int WHOLE = -1;

  /** Likewise: it is in a stage that the model does not know. */
  static final int UNKNOWN_STAGE = Itinerary.UNKNOWN;

  /** Likewise: neither the start of its stage nor its own is known. */
  static final int UNPLACED = -3;

  private static final int FORMAT_VERSION = 2;

  final Timeline timeline;
  final Itinerary itinerary;
  final List<SensorPast> sensors;
  final RunningEvidence evidence;
  final Episodes episodes;
  final Tally tally;
  final Digest digest;

  /** What the digest last gave; null if it has changed since. It is not stored. */
  @Nullable List<QualityForecast> quality;

  /** The stage whose segment the visit is to, or one of the constants above. */
  int segment = WHOLE;

  Visit visit;

  /** Whether this visit has raised its alarm for running too long. */
  boolean overran;

  BatchState(int variables, List<SensorPast> sensors) {
    timeline = new Timeline();
    itinerary = new Itinerary();
    this.sensors = sensors;
    evidence = new RunningEvidence();
    episodes = new Episodes();
    tally = new Tally();
    digest = new Digest(variables);
    visit = new Visit(new FollowerState(variables), null, 0);
  }

  private BatchState(StateV2 stored) {
    timeline = Timeline.of(stored.timeline());
    itinerary = Itinerary.of(stored.itinerary());
    sensors = stored.sensors().stream().map(SensorPast::of).toList();
    evidence = RunningEvidence.of(stored.evidence());
    episodes = Episodes.of(stored.episodes());
    tally = Tally.of(stored.tally());
    digest = new Digest(stored.digest());
    VisitV2 at = stored.visit();
    segment = at.segment();
    visit =
        new Visit(
            FollowerState.of(at.followed(), at.joinedAt(), at.position()),
            at.unit().isEmpty() ? null : at.unit(),
            at.startSeconds());
    overran = at.overran();
  }

  /** Begins a visit to a segment. */
  void enter(int newSegment, @Nullable String unit, double startSeconds) {
    segment = newSegment;
    visit = new Visit(new FollowerState(visit.followed().curves().variables()), unit, startSeconds);
    overran = false;
    evidence.restartClock();
  }

  /** It is for frtm's own modules, and may change between releases. */
  public Digest digest() {
    return digest;
  }

  public BatchState copy() {
    return new BatchState(stored());
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeByte(FORMAT_VERSION);
    stored().writeTo(out);
  }

  /** Reads every earlier format version. Throws {@link IOException} for a later one. */
  public static BatchState readFrom(DataInput in) throws IOException {
    int version = in.readUnsignedByte();
    return switch (version) {
      case 1 -> new BatchState(StateV2.migrated(StateV1.readFrom(in)));
      case 2 -> new BatchState(StateV2.readFrom(in));
      default ->
          throw new IOException(
              "a batch's state has format version "
                  + version
                  + ", but this release of frtm reads up to version "
                  + FORMAT_VERSION);
    };
  }

  private StateV2 stored() {
    FollowerState followed = visit.followed();
    return new StateV2(
        new VisitV2(
            followed.stored(),
            segment,
            Objects.requireNonNullElse(visit.unit(), ""),
            visit.startSeconds(),
            followed.joinedAt(),
            followed.position(),
            overran),
        timeline.stored(),
        itinerary.stored(),
        sensors.stream().map(SensorPast::stored).toList(),
        evidence.stored(),
        episodes.stored(),
        tally.stored(),
        digest.stored());
  }
}
