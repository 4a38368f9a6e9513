package io.frtm.trainer.pass;

import io.frtm.core.alarm.Memory;
import io.frtm.core.chart.Frame;
import io.frtm.core.data.Tick;
import io.frtm.core.evidence.Check;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.evidence.EvidenceKinds;
import io.frtm.core.evidence.Review;
import io.frtm.core.evidence.Reviewer;
import io.frtm.core.evidence.Visit;
import io.frtm.core.sensor.SensorPast;
import io.frtm.trainer.alarm.Conduct;
import io.frtm.trainer.alarm.Series;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.fit.LimitFit;
import io.frtm.trainer.fit.TimeLeftFit;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.SurveyPass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One calibration batch on one route: its reviews, turned into the rows of a {@link
 * CalibrationPass}.
 */
final class Rehearsal {
  /** A review without its observation, which is large. */
  private record Noted(
      int segment, double elapsed, double clock, double position, double[][] readings) {}

  private final Pass.Emitter<Serializable> out;
  private final List<Noted> reviews = new ArrayList<>();
  private final List<Conduct.Passage> passages = new ArrayList<>();
  private List<SensorPast> sensors = List.of();
  private int variables;

  Rehearsal(Pass.Emitter<Serializable> out) {
    this.out = out;
  }

  /** Takes the batch through its next segment, as a monitor would. */
  void follow(Piece piece, int segment, Frame frame, Reviewer reviewer) {
    sensors = passages.isEmpty() ? reviewer.newSensors() : sensors;
    variables = frame.signals().count();
    Visit visit = piece.visit(frame);
    List<Check.Charted> charts = new ArrayList<>();
    int first = reviews.size();
    for (Tick tick : piece.ticks()) {
      if (reviewer.take(visit, sensors, tick, Reviewer.Depth.REVIEWS)
              instanceof Check.Charted charted
          && charted.review() != null) {
        note(segment, first, charted.review());
        charts.add(
            new Check.Charted(
                charted.clock(), charted.t2(), charted.spe(), charted.outlasted(), null));
      }
    }
    double clock = reviewer.clock(visit, piece.end());
    if (passages.stream().noneMatch(passage -> passage.segment() == segment)) {
      out.emit(new Group(segment, CalibrationPass.LIMITS, 0), LimitFit.Statistics.of(charts));
      out.emit(
          new Group(segment, CalibrationPass.TIME_LEFT, 0),
          progress(reviews.subList(first, reviews.size()), clock, frame.signals().steps()));
    }
    passages.add(new Conduct.Passage(segment, clock, reviewer.endPosition(visit, piece.end())));
    Review last = reviewer.finish(visit, sensors, piece.end());
    if (last != null) {
      note(segment, first, last);
    }
  }

  void finish(int route) {
    if (passages.isEmpty()) {
      return;
    }
    out.emit(
        new Group(route, CalibrationPass.PASSAGES, 0), passages.toArray(Conduct.Passage[]::new));
    for (int index = 0; index < EvidenceKinds.ALL.size(); index++) {
      emitSeries(route, index);
    }
  }

  private void emitSeries(int route, int index) {
    Evidence kind = EvidenceKinds.ALL.get(index);
    List<Noted> measured = new ArrayList<>(reviews);
    measured.removeIf(review -> review.readings[index].length == 0);
    int[] segments = new int[measured.size()];
    float[] steps = new float[segments.length];
    float[] elapsed = new float[segments.length];
    float[][] values = new float[kind.width(variables)][segments.length];
    for (int i = 0; i < segments.length; i++) {
      Noted review = measured.get(i);
      segments[i] = review.segment;
      steps[i] = (float) kind.axis().step(review.clock, review.position);
      elapsed[i] = (float) review.elapsed;
      for (int variable = 0; variable < values.length; variable++) {
        values[variable][i] = (float) review.readings[index][variable];
      }
    }
    for (int first = 0; first < values.length; first += CalibrationPass.VARIABLES_IN_GROUP) {
      int end = Math.min(first + CalibrationPass.VARIABLES_IN_GROUP, values.length);
      out.emit(
          new Group(route, kind.key(), first),
          new Series(segments, steps, elapsed, Arrays.copyOfRange(values, first, end)).packed());
    }
  }

  private void note(int segment, int firstOfVisit, Review review) {
    double before =
        reviews.size() == firstOfVisit ? Double.NaN : reviews.get(reviews.size() - 1).clock;
    reviews.add(
        new Noted(
            segment,
            Memory.elapsed(before, review.clock()),
            review.clock(),
            review.position(),
            review.readings()));
  }

  /** The position at each whole step, carried on from the review before at the usual pace. */
  private static TimeLeftFit.Progress progress(List<Noted> reviews, double duration, int steps) {
    double[] positions = new double[(int) Math.min(duration, SurveyPass.LONGEST * steps) + 1];
    double clock = 0;
    double position = 0;
    for (int step = 0, next = 0; step < positions.length; step++) {
      for (; next < reviews.size() && reviews.get(next).clock <= step; next++) {
        clock = reviews.get(next).clock;
        position = reviews.get(next).position;
      }
      positions[step] = Math.min(1, (position + step - clock) / steps);
    }
    return new TimeLeftFit.Progress(duration, positions);
  }
}
