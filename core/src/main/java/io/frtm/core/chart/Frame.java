package io.frtm.core.chart;

import io.frtm.core.data.Texts;
import io.frtm.core.mfpca.ClockFeatures;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.IncrementalAligner;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.exact.ExactAligner;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How one segment's samples become curves and vectors: its clock, its scales and its template.
 *
 * @param alignment null if the segment is charted on the clock
 * @param units by {@link Texts#fold folded} name
 */
public record Frame(
    Method method,
    Span span,
    Settings settings,
    Signals signals,
    @Nullable Alignment alignment,
    Map<String, UnitShift> units)
    implements Serializable {
  /** What a segment covers. */
  public enum Span {
    BATCH,
    STAGE,
    /** A stage that is charted by its present values alone: a wait, or a very short stage. */
    WAIT
  }

  public Frame {
    Objects.requireNonNull(settings, "settings");
    if (aligns(method, span) != (alignment != null)
        || (alignment != null && alignment.template().values().length != signals.count())) {
      throw new IllegalArgumentException("the template does not fit the method or the variables");
    }
  }

  public static boolean aligns(Method method, Span span) {
    return method.aligns() && span != Span.WAIT;
  }

  public boolean aligns() {
    return alignment != null;
  }

  /** Whether a vector holds the newest cell alone. */
  public boolean pointwise() {
    return method == Method.PW || span == Span.WAIT;
  }

  public Grid grid() {
    return pointwise()
        ? new Grid(signals.count(), signals.steps(), 1)
        : Grid.of(settings, signals.count());
  }

  /** The number of cells in the vector at a point of the clock. */
  public int clockCells(int point) {
    return pointwise() ? 1 : point;
  }

  /** The vector at a point of the clock. */
  public float[] clockVector(Curves curves, int point) {
    return span == Span.WAIT
        ? ClockFeatures.present(curves)
        : ClockFeatures.cells(grid(), curves, point - clockCells(point), point);
  }

  public UnitShift shiftOf(@Nullable String unit) {
    return UnitShift.of(units, unit);
  }

  public Frame with(Alignment other) {
    return new Frame(method, span, settings, signals, other, units);
  }

  public Frame with(Map<String, UnitShift> others) {
    return new Frame(method, span, settings, signals, alignment, others);
  }

  /** The alignment of a segment that has one. */
  public Alignment learnt() {
    return Objects.requireNonNull(alignment);
  }

  public Template template() {
    return learnt().template();
  }

  public Aligner newAligner() {
    return method == Method.FRTM_EXACT
        ? new ExactAligner(learnt(), settings)
        : new IncrementalAligner(learnt(), settings);
  }
}
