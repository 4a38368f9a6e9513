package io.frtm.core.mfpca;

import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;

/**
 * How curves become vectors. The template, or the clock, is cut into cells, and there is one mFPCA
 * model for each point at which a cell ends.
 *
 * <p>A vector at point g holds g cells with one value per variable each. An aligned one goes on
 * with the clr of the warping slope, newest first, then F0 and log(F1 - F0).
 *
 * @param points cells in the template
 * @param stride steps of the clock that are averaged into one cell
 */
public record Grid(int variables, int points, int stride) {
  /** The warping slope is smooth, so it is taken this many steps apart. */
  static final int SLOPE_SPACING = 4;

  private static final int MOST_STRETCHED_CELLS = 40;

  private static final int MANY_VARIABLES = 40;

  /** Coarser for many variables, which keeps the model small and scoring quick. */
  public static Grid of(Settings settings, int variables) {
    int steps = settings.count(Setting.STEPS);
    int asked = settings.count(Setting.TEMPLATE_POINTS);
    int usual = variables <= 4 ? 1 : variables <= MANY_VARIABLES ? 2 : 4;
    int stride = asked == 0 ? usual : Math.max(1, Math.round((float) steps / asked));
    return new Grid(variables, Math.max(1, steps / stride), stride);
  }

  /** Whether vectors are far longer than any training set has batches. */
  public boolean wide() {
    return variables > MANY_VARIABLES;
  }

  /** The point whose model judges a batch at this template position. */
  public int pointAt(double position) {
    return Math.max(1, Math.min(points, (int) (position * points + 0.5)));
  }

  /** The last point that the clock has passed. */
  public int pointAtClock(double clock) {
    return (int) clock / stride;
  }

  public int amplitudeSize(int point) {
    return point * variables;
  }

  public int slopeCount(int point) {
    return (point * stride + SLOPE_SPACING - 1) / SLOPE_SPACING;
  }

  public int alignedSize(int point) {
    return amplitudeSize(point) + slopeCount(point) + 2;
  }

  /** The cells of a finished segment that is stretched to one length. */
  public int stretchedCells() {
    return Math.min(points, MOST_STRETCHED_CELLS);
  }
}
