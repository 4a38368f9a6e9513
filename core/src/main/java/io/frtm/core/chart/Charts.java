package io.frtm.core.chart;

import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import java.io.Serializable;
import java.util.List;

/**
 * The mFPCA models that judge a batch. Entry i of each list is the model at point i + 1.
 *
 * @param aligned by template position; empty for a method that does not align
 * @param unaligned by the clock, for as long as enough good batches ran
 */
public record Charts(Tracking tracking, List<Mfpca> aligned, List<Mfpca> unaligned)
    implements Serializable {

  public Charts {
    Grid grid = tracking.grid();
    boolean fits =
        !unaligned.isEmpty() && aligned.size() == (tracking.method().aligns() ? grid.points() : 0);
    for (int point = 1; point <= aligned.size(); point++) {
      fits &= aligned.get(point - 1).size() == grid.alignedSize(point);
    }
    for (int point = 1; point <= unaligned.size(); point++) {
      int cells = point - tracking.firstCell(point);
      fits &= unaligned.get(point - 1).size() == grid.amplitudeSize(cells);
    }
    if (!fits) {
      throw new IllegalArgumentException("the mFPCA models do not fit the grid");
    }
  }

  /** The models behind T² and SPE. */
  public List<Mfpca> primary() {
    return aligned.isEmpty() ? unaligned : aligned;
  }
}
