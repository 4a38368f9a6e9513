package io.frtm.trainer.pass;

import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.Roster;
import io.frtm.trainer.survey.SegmentSurvey;
import io.frtm.trainer.template.Sketch;
import io.frtm.trainer.template.TemplateSearch;
import java.util.List;

/** Fits the template and the band to the batches that passed screening. */
public record TemplatePass(SegmentSurvey survey, Roster kept, Sketch rough, int lastStep)
    implements Pass<Piece, Curves, Sketch> {
  /** More batches would not change the averages. */
  private static final int SAMPLE = 300;

  @Override
  public String name() {
    return "Fitting the template";
  }

  @Override
  public Mapper<Piece, Curves> mapper() {
    return new Finished(survey, rough.frame().signals()).sample(kept, SAMPLE);
  }

  @Override
  public Sketch reduce(Group group, List<Row<Curves>> rows) {
    return TemplateSearch.refined(
        rough, kept.shuffle(rows).stream().map(Row::value).toList(), lastStep);
  }
}
