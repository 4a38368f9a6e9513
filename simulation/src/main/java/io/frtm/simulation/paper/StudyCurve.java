package io.frtm.simulation.paper;

import java.util.Random;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** The noise-free truth behind one batch of the simulation study (supplement B of the paper). */
public final class StudyCurve {
  private static final double MEAN_DURATION = 10;
  private static final double AMPLITUDE_SD = 0.15;
  private static final double MEAN_MARGIN = 0.05;

  private final Scenario scenario;
  private final @Nullable Shift shift;
  private final double amplitude;
  private final double bend;
  private final double goodDuration;
  private final double firstTau;
  private final double lastTau;

  StudyCurve(Scenario scenario, Misalignment misalignment, @Nullable Shift shift, Random random) {
    this.scenario = scenario;
    this.shift = shift;
    amplitude = 1 + AMPLITUDE_SD * random.nextGaussian();
    bend = scenario.admissible(misalignment.bendSd() * random.nextGaussian());
    goodDuration = MEAN_DURATION + misalignment.durationSd() * random.nextGaussian();
    firstTau = tauAt(MEAN_MARGIN + misalignment.endPointSd() * random.nextGaussian());
    lastTau = tauAt(1 - MEAN_MARGIN + misalignment.endPointSd() * random.nextGaussian());
  }

  /** The mean amplitude function on [0, 1], equation B.2. */
  public static double shape(double position) {
    return 15 * bump(position, 0.7, 20)
        - 5 * bump(position, 0.45, 50)
        + 6 * bump(position, 0.3, 100)
        - 6 * bump(position, 0.2, 150)
        + 5 * bump(position, 0.15, 200);
  }

  public double duration() {
    return shift == null ? goodDuration : goodDuration + shift.extraDuration();
  }

  /** When the fault begins; NaN for a good batch. */
  public double onset() {
    return shift == null
        ? Double.NaN
        : (shift.changePoint() - firstTau) / (lastTau - firstTau) * goodDuration;
  }

  /**
   * The true inverse warping: where on {@link #shape} the batch is at {@code time}. As in the
   * paper, a severe slowing of a batch that is already slow can make it run backwards briefly.
   */
  public double position(double time) {
    double onset = onset();
    if (shift == null || time < onset) {
      return scenario.position(firstTau + (lastTau - firstTau) * time / goodDuration, bend);
    }
    double change = shift.changePoint();
    double tau = change + (lastTau - change) * (time - onset) / (duration() - onset);
    // The paper's δ_h,1 τ² - δ_h,2 τ + δ_h,3, factorised.
    double lag = shift.slowing(scenario) / (1 + change) * (tau - change) * (1 - tau);
    return scenario.position(tau, bend) - lag;
  }

  public double value(double time) {
    double position = position(time);
    double value = amplitude * shape(position);
    if (shift == null) {
      return value;
    }
    double beyondChange = position - scenario.position(shift.changePoint(), bend);
    return value + shift.levelSlope() * Math.max(0, beyondChange);
  }

  private double tauAt(double position) {
    if (position <= 0 || position >= 1) {
      return position <= 0 ? 0 : 1;
    }
    return new BrentSolver(1e-12).solve(200, tau -> scenario.position(tau, bend) - position, 0, 1);
  }

  private static double bump(double position, double centre, double sharpness) {
    return Math.exp(-sharpness * (position - centre) * (position - centre));
  }
}
