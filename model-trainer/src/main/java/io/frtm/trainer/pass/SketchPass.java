package io.frtm.trainer.pass;

import io.frtm.core.settings.Method;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.SegmentSurvey;
import io.frtm.trainer.template.Sketch;
import io.frtm.trainer.template.TemplateSearch;
import java.util.List;

/** Finds a first template from a sample of the batches, good enough to screen them with. */
public record SketchPass(SegmentSurvey survey, Method method, Signals signals)
    implements Pass<Piece, Curves, Sketch> {
  private static final int SAMPLE = 100;

  @Override
  public String name() {
    return "Sketching the template";
  }

  @Override
  public Mapper<Piece, Curves> mapper() {
    return new Finished(survey, signals).sample(survey.roster(), SAMPLE);
  }

  @Override
  public Sketch reduce(Group group, List<Row<Curves>> rows) {
    return TemplateSearch.rough(
        method,
        survey.span(),
        survey.settings(),
        signals,
        survey.roster().shuffle(rows).stream().map(Row::value).toList());
  }
}
