package io.frtm.core.registration;

import io.frtm.core.format.v1.FollowedV1.SteadinessV1;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;

/**
 * Where one batch's path may end: in the band or, once its pace has been steady for long enough,
 * round the position that this pace predicts (Centofanti et al., supplement A.3).
 */
public final class AdaptiveBand {
  private double clock;
  private double position;
  private double pace = Double.NaN;
  private double steadySince;

  /** Half the width of the relaxed band; 0 while the ordinary band holds. */
  private double relaxedWidth;

  public double lowerAt(Band band, double atClock) {
    return relaxed() ? Math.max(0, predicted(atClock) - relaxedWidth) : band.lowerAt(atClock);
  }

  public double upperAt(Band band, double atClock) {
    return relaxed() ? Math.min(1, predicted(atClock) + relaxedWidth) : band.upperAt(atClock);
  }

  public boolean relaxed() {
    return relaxedWidth > 0;
  }

  /** Notes where the path ended at a monitoring time, and its pace in positions per step. */
  public void update(Settings settings, double newClock, double newPosition, double newPace) {
    boolean steady =
        Math.abs(newPosition - predicted(newClock)) <= settings.get(Setting.BAND_POSITION_TOLERANCE)
            && Math.abs(newPace - pace) <= settings.get(Setting.BAND_PACE_TOLERANCE) * newPace;
    if (!steady) {
      steadySince = newClock;
    }
    double span = settings.get(Setting.BAND_STEADY_SPAN) * settings.get(Setting.STEPS);
    relaxedWidth =
        steady && newClock - steadySince >= span ? settings.get(Setting.BAND_RELAXED_WIDTH) : 0;
    clock = newClock;
    position = newPosition;
    pace = newPace;
  }

  private double predicted(double atClock) {
    return Math.min(1, position + pace * (atClock - clock));
  }

  SteadinessV1 stored() {
    return new SteadinessV1(clock, position, pace, steadySince, relaxedWidth);
  }

  static AdaptiveBand of(SteadinessV1 stored) {
    AdaptiveBand band = new AdaptiveBand();
    band.clock = stored.clock();
    band.position = stored.position();
    band.pace = stored.pace();
    band.steadySince = stored.steadySince();
    band.relaxedWidth = stored.relaxedWidth();
    return band;
  }
}
