package io.frtm.core.chart;

import io.frtm.core.mfpca.Grid;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.IncrementalAligner;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.exact.ExactAligner;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signals;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is needed to follow a batch and turn it into vectors.
 *
 * @param alignment null for a method that does not align
 */
public record Tracking(
    Method method, Settings settings, Signals signals, @Nullable Alignment alignment)
    implements Serializable {

  public Tracking {
    Objects.requireNonNull(settings, "settings");
    if (method.aligns() != (alignment != null)
        || (alignment != null && alignment.template().values().length != signals.count())) {
      throw new IllegalArgumentException("the template does not fit the method or the variables");
    }
  }

  public Grid grid() {
    return method == Method.PW
        ? new Grid(signals.count(), signals.steps(), 1)
        : Grid.of(settings, signals.count());
  }

  /** The first cell of the unaligned vector at a point: a pointwise chart sees the last alone. */
  public int firstCell(int point) {
    return method == Method.PW ? point - 1 : 0;
  }

  public Tracking with(Alignment other) {
    return new Tracking(method, settings, signals, other);
  }

  /** The alignment of a method that has one. */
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
