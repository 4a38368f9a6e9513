package io.frtm.trainer.pass;

import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.Roster;
import io.frtm.trainer.survey.SegmentSurvey;
import io.frtm.trainer.survey.SurveyPass;

/** Smooths whole pieces of a segment. Thread-safe. */
record Finished(SegmentSurvey survey, Signals signals) {
  /** A piece is cut off where it has run too long to be a batch, which bounds the work. */
  Curves curves(Piece piece) {
    return new Smoother(signals, Smoother.NO_SETTLING)
        .smooth(survey.common(piece), (double) SurveyPass.LONGEST * signals.steps());
  }

  /** Maps the first pieces of a roster to their curves. */
  Pass.Mapper<Piece, Curves> sample(Roster roster, int count) {
    return (piece, out) -> {
      if (roster.inSample(piece.batch(), count)) {
        out.emit(Group.ONLY, curves(piece));
      }
    };
  }
}
