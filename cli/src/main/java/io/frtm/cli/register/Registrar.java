package io.frtm.cli.register;

import io.frtm.core.chart.Follower;
import io.frtm.core.chart.Frame;
import io.frtm.core.data.BatchData;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Aligns finished batches, and samples them at each step of the template in their own units. */
final class Registrar {
  /** A batch longer than this many typical ones, which no warping would explain, is not aligned. */
  private static final int LONGEST = 10;

  private final Signals signals;
  private final Template template;
  private final Smoother smoother;
  private final Aligner aligner;
  private final Warping warping = new Warping();

  /**
   * A batch at one position of the template.
   *
   * @param seconds the warping function: when the batch was there
   * @param matched false in an open end, where time and values are completed as in the paper's
   *     supplement A.2
   */
  record Point(double position, double seconds, boolean matched, double[] values) {}

  Registrar(Frame frame) {
    signals = frame.signals();
    template = frame.template();
    smoother = new Smoother(signals, Smoother.NO_SETTLING);
    aligner = frame.newAligner();
  }

  /** No points if the batch cannot be aligned. */
  List<Point> register(BatchData batch) {
    double end = signals.clock(batch.duration());
    long measured =
        Stream.of(batch.values())
            .filter(row -> DoubleStream.of(row).anyMatch(Double::isFinite))
            .count();
    if (measured <= Follower.WARM_UP_SAMPLES || end < 1 || end > LONGEST * signals.steps()) {
      return List.of();
    }
    Curves curves = smoother.smooth(batch, end);
    aligner.alignFinished(curves, warping);
    return IntStream.rangeClosed(0, signals.steps())
        .mapToObj(step -> point(curves, (double) step / signals.steps()))
        .toList();
  }

  private Point point(Curves curves, double position) {
    double nearest = Math.max(warping.position(0), Math.min(position, warping.endPosition()));
    float[] standardised = new float[signals.count()];
    curves.valuesAt(warping.clockAt(nearest, signals.steps()), standardised, 0);
    double[] values = new double[standardised.length];
    for (int variable = 0; variable < values.length; variable++) {
      double beyond = template.valueAt(variable, position) - template.valueAt(variable, nearest);
      values[variable] = signals.variables().get(variable).restore(standardised[variable] + beyond);
    }
    double seconds = signals.seconds(warping.clockAt(position, signals.steps()));
    return new Point(position, seconds, Math.abs(position - nearest) < 1e-9, values);
  }
}
