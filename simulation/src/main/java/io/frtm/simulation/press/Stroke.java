package io.frtm.simulation.press;

import java.util.Random;
import org.jspecify.annotations.Nullable;

/** One stroke without noise, on a clock from 0 to 1: approach, pressing, dwell and return. */
final class Stroke {
  private static final double DWELL_FROM = 0.6;
  private static final double RETURN_FROM = 0.8;

  private final @Nullable PressFault fault;
  private final double usualContact;
  private final double contact;
  private final double peak;
  private final double depth;
  private final double bow;
  private final double creep;
  private final double dentAt;

  Stroke(@Nullable PressFault fault, Random random) {
    this.fault = fault;
    double drawn = random.nextGaussian();
    double stiffness = fault == PressFault.MISMATCH ? Math.copySign(1.5, drawn) : drawn;
    usualContact = 0.22 + 0.012 * random.nextGaussian();
    contact = usualContact + (fault == PressFault.LATE_CONTACT ? 0.05 : 0);
    peak = 10 * (1 + 0.06 * stiffness);
    depth =
        20
            + 0.4 * (fault == PressFault.MISMATCH ? stiffness : -stiffness)
            + 0.15 * random.nextGaussian();
    bow = 1.3 + 0.06 * random.nextGaussian() + (fault == PressFault.BOWED ? 0.35 : 0);
    creep = 0.08 + 0.012 * random.nextGaussian() + (fault == PressFault.CREEP ? 0.06 : 0);
    dentAt = 0.4 + 0.4 * random.nextDouble();
  }

  double onset() {
    return fault == PressFault.CREEP ? DWELL_FROM : usualContact;
  }

  /** In mm. */
  double travel(double time) {
    double atContact = 0.6 * depth;
    return atContact * share(time, 0, contact)
        + (depth - atContact) * share(time, contact, DWELL_FROM)
        - depth * share(time, RETURN_FROM, 1);
  }

  /** In kN. */
  double force(double time) {
    double pressed = share(time, contact, DWELL_FROM);
    double force = peak * Math.pow(pressed, bow);
    if (fault == PressFault.DENT) {
      force -= 0.7 * Math.exp(-Math.pow((pressed - dentAt) / 0.08, 2));
    } else if (fault == PressFault.CHATTER) {
      force += 0.35 * Math.sin(Math.PI * pressed) * Math.sin(8 * Math.PI * pressed);
    }
    double relaxed = creep * -Math.expm1(-3 * share(time, DWELL_FROM, RETURN_FROM));
    return force * (1 - relaxed) * (1 - share(time, RETURN_FROM, RETURN_FROM + 0.06));
  }

  private static double share(double time, double from, double to) {
    return Math.max(0, Math.min(1, (time - from) / (to - from)));
  }
}
