package io.frtm.trainer.survey;

import io.frtm.core.chart.FollowerState;
import io.frtm.core.chart.Frame;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Texts;
import io.frtm.core.data.Tick;
import io.frtm.core.evidence.Visit;
import io.frtm.core.stage.Recovery;
import io.frtm.core.stage.StageKey;
import io.frtm.core.stage.Timeline;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.TrainingBatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One batch's samples in one segment.
 *
 * @param stage null for the whole batch
 * @param name the stage as this batch spells it
 * @param unit the vessel on which the piece began
 * @param start on the batch's own clock, like the ticks
 * @param end when the next stage began, or else the time of the last sample
 */
public record Piece(
    BatchKey batch,
    @Nullable StageKey stage,
    String name,
    @Nullable String unit,
    double start,
    double end,
    List<Tick> ticks) {
  /** The whole batch, without its holds. */
  public static Piece whole(TrainingBatch batch, Recovery recovery) {
    BatchData data = batch.data();
    Timeline timeline = new Timeline();
    List<Tick> ticks = new ArrayList<>(data.size());
    for (int sample = 0; sample < data.size(); sample++) {
      ticks.addAll(
          timeline.add(
              data.seconds()[sample],
              data.values()[sample],
              null,
              data.situations().get(sample).held(),
              recovery));
    }
    String unit = data.size() == 0 ? null : data.situations().get(0).unit();
    return new Piece(batch.key(), null, "", unit, 0, timeline.ownSeconds(data.duration()), ticks);
  }

  /** The batch's stages in order, cut as a monitor would. Samples before the first are left out. */
  public static List<Piece> stages(TrainingBatch batch, Recovery recovery) {
    BatchData data = batch.data();
    Timeline timeline = new Timeline();
    Map<String, Integer> turns = new HashMap<>();
    List<Piece> pieces = new ArrayList<>();
    for (int sample = 0; sample < data.size(); sample++) {
      Situation situation = data.situations().get(sample);
      for (Tick tick :
          timeline.add(
              data.seconds()[sample],
              data.values()[sample],
              situation.stage(),
              situation.held(),
              recovery)) {
        String name = tick.enters();
        if (name != null) {
          endLast(pieces, tick.seconds());
          StageKey key = StageKey.after(name, turns.merge(Texts.fold(name), 1, Integer::sum) - 1);
          pieces.add(
              new Piece(
                  batch.key(),
                  key,
                  name,
                  situation.unit(),
                  tick.seconds(),
                  tick.seconds(),
                  new ArrayList<>()));
        }
        if (!pieces.isEmpty()) {
          pieces.get(pieces.size() - 1).ticks.add(tick);
        }
      }
    }
    endLast(pieces, timeline.ownSeconds(data.duration()));
    return pieces;
  }

  private static void endLast(List<Piece> pieces, double end) {
    if (!pieces.isEmpty()) {
      Piece last = pieces.remove(pieces.size() - 1);
      pieces.add(
          new Piece(last.batch, last.stage, last.name, last.unit, last.start, end, last.ticks));
    }
  }

  /**
   * The samples, timed from the start of the piece, with a gap after a hold unless that is at an
   * end.
   */
  public BatchData data() {
    List<Tick> steady =
        hasBothEnds() ? ticks.stream().filter(tick -> !tick.recovering()).toList() : ticks;
    return new BatchData(
        batch.id(),
        List.of(),
        steady.stream().mapToDouble(tick -> tick.seconds() - start).toArray(),
        steady.stream().map(Tick::values).toArray(double[][]::new));
  }

  private boolean hasBothEnds() {
    return !ticks.isEmpty()
        && !ticks.get(0).recovering()
        && !ticks.get(ticks.size() - 1).recovering();
  }

  /** A new visit to the piece's segment. */
  public Visit visit(Frame frame) {
    return new Visit(new FollowerState(frame.signals().count()), unit, start);
  }
}
