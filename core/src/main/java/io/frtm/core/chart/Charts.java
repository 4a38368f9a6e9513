package io.frtm.core.chart;

import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mFPCA models that judge a batch in one segment. Entry i of each list is at point i + 1.
 *
 * @param aligned by template position; empty for a segment that does not align
 * @param unaligned by the clock, for as long as enough good batches ran
 * @param stretched of finished segments, all stretched to one length
 */
public record Charts(
    Frame frame, List<Mfpca> aligned, List<Mfpca> unaligned, @Nullable Mfpca stretched)
    implements Serializable {
  public Charts {
    Grid grid = frame.grid();
    boolean fits = !unaligned.isEmpty() && aligned.size() == (frame.aligns() ? grid.points() : 0);
    for (int point = 1; point <= aligned.size(); point++) {
      fits &= aligned.get(point - 1).size() == grid.alignedSize(point);
    }
    for (int point = 1; point <= unaligned.size(); point++) {
      fits &= unaligned.get(point - 1).size() == grid.amplitudeSize(frame.clockCells(point));
    }
    if (!fits
        || (stretched != null && stretched.size() != grid.amplitudeSize(grid.stretchedCells()))) {
      throw new IllegalArgumentException("the mFPCA models do not fit the grid");
    }
  }

  /** The models behind T² and SPE. */
  public List<Mfpca> primary() {
    return aligned.isEmpty() ? unaligned : aligned;
  }
}
