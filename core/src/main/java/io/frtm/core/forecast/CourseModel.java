package io.frtm.core.forecast;

import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One variable's value in the middle of each leg, as a line in its score in the last closed leg.
 *
 * @param usual the mean value in the middle of each leg
 * @param slopes by the number of closed legs, and then for each leg from the open one on
 * @param reaches likewise, half the width of the 90 % band
 */
public record CourseModel(float[] usual, float[][] slopes, float[][] reaches)
    implements Serializable {
  boolean fits(int legs) {
    return usual.length == legs
        && Stream.of(slopes, reaches)
            .allMatch(
                table ->
                    table.length == legs
                        && IntStream.range(0, legs)
                            .allMatch(closed -> table[closed].length == legs - closed));
  }
}
