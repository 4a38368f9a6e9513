package io.frtm.core.smoothing;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** One batch's splines. Mark {@code m} of each filter is column {@code curves.settled() + m}. */
public final class SmootherState {
  private final SplineFilter[] filters;
  private final Curves curves;

  SmootherState(int variables) {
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

  public SmootherState copy() {
    SplineFilter[] copies = new SplineFilter[filters.length];
    Arrays.setAll(copies, variable -> filters[variable].copy());
    return new SmootherState(copies, curves.copy());
  }

  public void writeTo(DataOutput out) throws IOException {
    curves.writeTo(out);
    for (SplineFilter filter : filters) {
      filter.writeTo(out);
    }
  }

  public static SmootherState readFrom(DataInput in) throws IOException {
    Curves curves = Curves.readFrom(in);
    SplineFilter[] filters = new SplineFilter[curves.variables()];
    for (int variable = 0; variable < filters.length; variable++) {
      filters[variable] = SplineFilter.readFrom(in);
    }
    return new SmootherState(filters, curves);
  }
}
