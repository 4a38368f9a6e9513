package io.frtm.trainer.pass;

import io.frtm.core.chart.Tracking;
import io.frtm.core.mfpca.AlignedFeatures;
import io.frtm.core.mfpca.ClockFeatures;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.fit.Weighting;

/**
 * The points at which mFPCA models are fitted, as groups: point g of the template is group g, and
 * point g of the clock is group -g.
 */
record Points(Tracking tracking, Variation variation) {

  Weighting weighting(int group) {
    Settings settings = tracking.settings();
    return group > 0
        ? Weighting.aligned(
            tracking.grid(), settings, group, Spread.floors(variation.aligned(), settings))
        : Weighting.unaligned(cells(group), Spread.floors(variation.unaligned(), settings));
  }

  int cells(int group) {
    return group > 0 ? group : -group - tracking.firstCell(-group);
  }

  double[] alignedVector(AlignedFeatures features, Curves curves, Warping warping, int point) {
    float[] vector = new float[tracking.grid().alignedSize(point)];
    features.fill(curves, warping, point, vector);
    return PackedArrays.doubles(vector);
  }

  double[] clockVector(Curves curves, int point) {
    float[] vector = new float[tracking.grid().amplitudeSize(cells(-point))];
    ClockFeatures.fill(tracking.grid(), curves, tracking.firstCell(point), point, vector);
    return PackedArrays.doubles(vector);
  }

  AlignedFeatures newFeatures() {
    return new AlignedFeatures(tracking.grid(), tracking.template(), tracking.settings());
  }
}
