package io.frtm.simulation.study;

import io.frtm.simulation.press.PressSimulator;
import java.util.stream.Stream;

/** Short runs with faults in shape. */
public final class PressStudy extends StudyDesign {
  private final Sizes sizes;

  public PressStudy(Sizes sizes) {
    this.sizes = sizes;
  }

  @Override
  Stream<Trial> trials(int run, long runSeed) {
    PressSimulator press = new PressSimulator(runSeed);
    return Stream.of(
        Trial.of(
            "press",
            sizes,
            press.strokes("train", sizes.mostTraining(), null),
            press.strokes("tuning", sizes.tuning(), null),
            press.test(sizes.good(), sizes.faulty())));
  }
}
