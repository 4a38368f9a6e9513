package io.frtm.core.evidence;

/** A variable's surprises, summed over a window: a small, lasting shift adds up here. */
enum OffsetEvidence implements Evidence {
  LASTING,
  RECENT;

  /** The recent window, as a share of the template. */
  private static final double RECENT_SHARE = 0.06;

  /** How many of the newest {@code available} entries are recent, at so many to a template. */
  static int recent(int perTemplate, int available) {
    return Math.max(1, Math.min(available, (int) Math.round(RECENT_SHARE * perTemplate)));
  }

  @Override
  public String key() {
    return this == LASTING ? "lasting-offset" : "recent-offset";
  }

  @Override
  public Subject subject() {
    return Subject.VARIABLE;
  }

  @Override
  public Form form() {
    return Form.OFFSET;
  }

  @Override
  public double measure(Observation now, int variable) {
    int cells = now.cells();
    int variables = now.variables();
    int span = this == LASTING ? cells : recent(now.grid().points(), cells);
    double sum = 0;
    for (int cell = cells - 1; cell >= cells - span; cell--) {
      sum += now.surprises()[cell * variables + variable];
    }
    return sum / Math.sqrt(span);
  }
}
