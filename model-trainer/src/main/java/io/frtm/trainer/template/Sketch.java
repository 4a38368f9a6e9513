package io.frtm.trainer.template;

import io.frtm.core.chart.Frame;
import io.frtm.core.segment.Portrait;
import java.io.Serializable;

/**
 * A segment's frame as far as it is known, and how good batches vary in it.
 *
 * @param lambdas the values of λ in the last search; empty if there was none
 * @param curveDistances the average curve distance at each
 */
public record Sketch(Frame frame, Variation variation, double[] lambdas, double[] curveDistances)
    implements Serializable {
  public Portrait portrait() {
    return new Portrait(
        Spread.envelope(variation.unaligned()),
        frame.aligns() ? Spread.envelope(variation.aligned()) : null,
        lambdas,
        curveDistances);
  }
}
