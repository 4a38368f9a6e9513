package io.frtm.core.settings;

import java.util.Locale;

/** A constant of the method, with its default and its range. */
public enum Setting {
  ALPHA(0.05, 1e-6, 0.5, "False alarm rate per point of the T² and SPE charts"),
  BATCH_ALPHA(0.05, 1e-6, 0.5, "Share of good batches that may raise an alarm"),
  STEPS(100, 10, 500, "Lattice columns per typical batch"),
  ROWS_PER_STEP(4, 2, 16, "Template rows that a batch at the usual pace advances per step"),
  FASTEST_PACE(3, 1.5, 6, "Fastest pace that the lattice can follow, against the usual one"),
  LAG(2, 0, 10, "Steps for which the smoother still revises a column"),
  VALUE_WEIGHT(0.3, 0, 1, "Weight of values against slopes in the incremental registration"),
  OPEN_ENDS(0.1, 0, 0.4, "Share of a curve that may stay unmatched at each end"),
  LAMBDA(0, 0, 1e9, "Penalty on departures from the usual pace; 0 chooses it by ACD"),
  PATH_SMOOTHING(0, 0, 100, "Steps over which the warping is smoothed; 0 chooses them by ACD"),
  PATH_TOLERANCE(0.4, 0, 100, "Share by which that smoothing may raise the average curve distance"),
  ACD_DELTA(0.01, 0, 1, "Share of the range of the average curve distance given up for λ"),
  PROCRUSTES_ITERATIONS(2, 1, 10, "Rounds of registering and averaging that make the template"),
  BAND(0.01, 1e-6, 0.5, "Share of good warpings outside the band (b)"),
  BAND_STEADY_SPAN(0.1, 0, 10, "Share of a batch with steady pace that relaxes the band (δ_Δ)"),
  BAND_POSITION_TOLERANCE(0.03, 0, 1, "Largest surprise in position that counts as steady (δ_v)"),
  BAND_PACE_TOLERANCE(0.05, 0, 10, "Largest relative change of pace that counts as steady (δ_d)"),
  BAND_RELAXED_WIDTH(0.04, 0.005, 1, "Half width of the relaxed band (δ_c)"),
  EXACT_INTERVALS(100, 10, 1000, "frtm-exact: intervals of the grid along the template (N_t)"),
  EXACT_NODES(50, 5, 500, "frtm-exact: batch times tried at each point of that grid (M_x)"),
  EXACT_REFINEMENTS(3, 0, 10, "frtm-exact: times that the lattice narrows round the best path"),
  EXACT_LEAST_SLOPE(0.01, 1e-6, 1, "frtm-exact: least slope of a warping (s_min)"),
  EXACT_MOST_SLOPE(1000, 1, 1e6, "frtm-exact: greatest slope of a warping (s_max)"),
  EXACT_END_POINTS(10, 2, 1000, "frtm-exact: end points tried across the band before closing in"),
  TEMPLATE_POINTS(
      0,
      Setting.LEAST_TEMPLATE_POINTS,
      500,
      "Points with an mFPCA model; 0 chooses by the number of variables"),
  SLOPE_WINDOW(0.08, 0.005, 0.5, "Half width over which the warping slope is averaged"),
  AMPLITUDE_WEIGHT(0.5, 0.01, 0.99, "Weight of the curves in the mFPCA (k1); pace gets the rest"),
  VARIANCE_EXPLAINED(0.97, 0.1, 0.999, "Share of variance that the kept components explain"),
  MAX_COMPONENTS(40, 1, 200, "Most components kept at one point"),
  VARIANCE_FLOOR(0.1, 1e-4, 10, "Least pointwise variance, against the variable's mean variance"),
  CHART_MEMORY(2, 0.01, 100, "Steps over which the alarm averages the evidence of each chart"),
  OFFSET_MEMORY(10, 0.01, 100, "Steps over which it averages that of each offset"),
  FOLDS(
      0, 0, 50, "Folds for cross-fitting, at least 2; 0 takes 10, 5 from 100 batches, 3 from 300");

  /** With fewer, much of a batch would pass before its first point. */
  public static final int LEAST_TEMPLATE_POINTS = 5;

  private final double defaultValue;
  private final double least;
  private final double most;
  private final String description;

  Setting(double defaultValue, double least, double most, String description) {
    this.defaultValue = defaultValue;
    this.least = least;
    this.most = most;
    this.description = description;
  }

  /** The name used in a configuration file and in the model file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public double defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }

  double least() {
    return least;
  }

  double most() {
    return most;
  }

  /** Whether 0 leaves the choice to the trainer. */
  boolean choosesAtZero() {
    return defaultValue == 0;
  }
}
