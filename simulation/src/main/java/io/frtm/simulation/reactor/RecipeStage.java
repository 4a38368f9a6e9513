package io.frtm.simulation.reactor;

/** The recipe, in order. */
enum RecipeStage {
  CHARGE("charge"),
  OPERATOR_WAIT("wait"),
  HEAT("heat"),
  FEED("feed"),
  CURE("cure"),
  LABORATORY_WAIT("wait"),
  COOL("cool"),
  DISCHARGE("discharge");

  /** What the control system calls it. */
  final String label;

  RecipeStage(String label) {
    this.label = label;
  }
}
