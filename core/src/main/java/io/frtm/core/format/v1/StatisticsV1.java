package io.frtm.core.format.v1;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Format 1 keeps evidence in one row: four charts, then two offsets for each variable and the pace.
 */
public final class StatisticsV1 {
  private StatisticsV1() {}

  /** For each kind of evidence by its later name, its places in that row. */
  public static Map<String, int[]> places(int variables) {
    Map<String, int[]> places = new LinkedHashMap<>();
    places.put("t2", new int[] {0});
    places.put("spe", new int[] {1});
    places.put("clock-t2", new int[] {2});
    places.put("clock-spe", new int[] {3});
    places.put(
        "lasting-offset",
        IntStream.range(0, variables).map(variable -> 4 + 2 * variable).toArray());
    places.put(
        "recent-offset", IntStream.range(0, variables).map(variable -> 5 + 2 * variable).toArray());
    places.put("lasting-pace", new int[] {4 + 2 * variables});
    places.put("recent-pace", new int[] {5 + 2 * variables});
    return places;
  }
}
