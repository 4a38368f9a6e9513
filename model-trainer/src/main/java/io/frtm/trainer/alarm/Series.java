package io.frtm.trainer.alarm;

import java.nio.FloatBuffer;

/**
 * Some values of one kind of evidence at every review of one batch.
 *
 * @param segments the segment of each review
 * @param steps the step that its baseline goes by
 * @param elapsed the steps since the review before
 * @param values for each of the chosen variables, its value at each review
 */
public record Series(int[] segments, float[] steps, float[] elapsed, float[][] values) {

  /** As one vector, which is far quicker to ship than an object. */
  public float[] packed() {
    FloatBuffer out = FloatBuffer.allocate(2 + (3 + values.length) * segments.length);
    out.put(segments.length).put(values.length);
    for (int segment : segments) {
      out.put(segment);
    }
    out.put(steps).put(elapsed);
    for (float[] variable : values) {
      out.put(variable);
    }
    return out.array();
  }

  public static Series unpack(float[] packed) {
    FloatBuffer in = FloatBuffer.wrap(packed);
    int reviews = (int) in.get();
    Series series =
        new Series(
            new int[reviews],
            new float[reviews],
            new float[reviews],
            new float[(int) in.get()][reviews]);
    for (int i = 0; i < reviews; i++) {
      series.segments[i] = (int) in.get();
    }
    in.get(series.steps).get(series.elapsed);
    for (float[] variable : series.values) {
      in.get(variable);
    }
    return series;
  }
}
