package io.frtm.simulation.paper;

import io.frtm.core.data.InputException;
import java.math.BigDecimal;

/**
 * A fault of the paper's simulation study.
 *
 * @param severity the paper's d, above 0 and up to 1
 * @param changePoint where in the process it begins: {@link #EARLY} or {@link #LATE}
 */
public record Shift(Kind kind, double severity, double changePoint) {
  public static final double EARLY = 0.3;
  public static final double LATE = 0.6;

  /** What the fault changes: the pace (A), the level (B), or each by half as much (C). */
  public enum Kind {
    A(1),
    B(0),
    C(0.5);

    private final double paceShare;

    Kind(double paceShare) {
      this.paceShare = paceShare;
    }
  }

  public Shift {
    if (!(severity > 0 && severity <= 1)) {
      throw new InputException("a severity must be above 0 and at most 1, not " + severity);
    }
    if (changePoint != EARLY && changePoint != LATE) {
      throw new InputException("the change point must be 0.3 or 0.6, not " + changePoint);
    }
  }

  /** The name used in labels, such as {@code }. */
  public String name() {
    return kind + "-" + BigDecimal.valueOf(severity).stripTrailingZeros().toPlainString();
  }

  /** The paper's δ_g. Its table prints 10 for shift C, where 10d is meant. */
  double levelSlope() {
    return (changePoint == EARLY ? 20 : 80) * (1 - kind.paceShare) * severity;
  }

  /** The paper's δ_h,2. */
  double slowing(Scenario scenario) {
    double full = (scenario == Scenario.S1 ? 1 : 1.5) + (changePoint == EARLY ? 0 : 0.5);
    return full * kind.paceShare * severity;
  }

  /** The paper's δ_end. */
  double extraDuration() {
    return (changePoint == EARLY ? 2 : 4) * kind.paceShare * severity;
  }
}
