package io.frtm.simulation.study;

import java.util.List;
import java.util.stream.Stream;

/** The batches on which a study compares methods, and its plots. */
public abstract class StudyDesign {
  StudyDesign() {}

  /** The trials of run 0, 1 and so on, drawn as they are needed. */
  abstract Stream<Trial> trials(int run, long runSeed);

  List<Figure> figures() {
    return List.of();
  }
}
