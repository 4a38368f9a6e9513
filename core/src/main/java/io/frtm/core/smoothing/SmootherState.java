package io.frtm.core.smoothing;

import io.frtm.core.format.v1.FollowedV1;
import io.frtm.core.format.v1.FollowedV1.FilterV1;
import java.util.Arrays;
import java.util.List;

/** One batch's splines. Mark {@code m} of each filter is column {@code curves.settled() + m}. */
public final class SmootherState {
  private final SplineFilter[] filters;
  private final Curves curves;

  public SmootherState(int variables) {
    this(new SplineFilter[variables], new Curves(variables));
    Arrays.setAll(filters, variable -> new SplineFilter());
  }

  private SmootherState(SplineFilter[] filters, Curves curves) {
    this.filters = filters;
    this.curves = curves;
  }

  public Curves curves() {
    return curves;
  }

  SplineFilter filter(int variable) {
    return filters[variable];
  }

  public List<FilterV1> storedFilters() {
    return Arrays.stream(filters).map(SplineFilter::stored).toList();
  }

  public static SmootherState of(FollowedV1 stored) {
    return new SmootherState(
        stored.filters().stream().map(SplineFilter::of).toArray(SplineFilter[]::new),
        Curves.of(stored.curves()));
  }
}
