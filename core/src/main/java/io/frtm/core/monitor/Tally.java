package io.frtm.core.monitor;

import io.frtm.core.format.v2.StateV2.TallyV2;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.BitSet;

/** One batch so far in figures, and the trail of its progress. */
final class Tally {
  private static final double TRAIL_SPACING = 0.01;
  private static final int LONGEST_TRAIL = 400;
  private static final int TRAIL_GROWTH = 32;

  /** When the first sample came, in seconds since the batch's stated start. */
  double firstSeconds = Double.NaN;

  double progress = Double.NaN;
  double peakLevel = Double.NaN;
  long samples;
  long charted;
  long outOfControl;
  BitSet missing = new BitSet();
  private float[] trailSeconds = new float[0];
  private float[] trailProgress = new float[0];
  private int trailSize;

  /** Notes the progress at a sample. */
  void reach(double seconds, double newProgress) {
    int size = trailSize;
    boolean moved =
        size == 0
            ? !Double.isNaN(newProgress)
            : Math.abs(newProgress - trailProgress[size - 1]) >= TRAIL_SPACING;
    if (moved && size < LONGEST_TRAIL) {
      if (size == trailSeconds.length) {
        trailSeconds = Arrays.copyOf(trailSeconds, size + TRAIL_GROWTH);
        trailProgress = Arrays.copyOf(trailProgress, size + TRAIL_GROWTH);
      }
      trailSize++;
      trailSeconds[size] = (float) seconds;
      trailProgress[size] = (float) newProgress;
    }
    progress = newProgress;
  }

  /** The progress that was reported at a time up to {@code now}; NaN before there was any. */
  double progressAt(double seconds, double now) {
    int found = Arrays.binarySearch(trailSeconds, 0, trailSize, (float) seconds);
    int before = found >= 0 ? found : -found - 2;
    if (before < 0) {
      return Double.NaN;
    }
    boolean newest = before == trailSize - 1;
    double width = (newest ? now : trailSeconds[before + 1]) - trailSeconds[before];
    double rise = (newest ? progress : trailProgress[before + 1]) - trailProgress[before];
    return trailProgress[before]
        + (width > 0 ? rise * (seconds - trailSeconds[before]) / width : 0);
  }

  double notePeak(double level) {
    peakLevel = Robust.atLeast(peakLevel, level);
    return level;
  }

  TallyV2 stored() {
    return new TallyV2(
        firstSeconds,
        progress,
        peakLevel,
        samples,
        charted,
        outOfControl,
        missing.toByteArray(),
        Arrays.copyOf(trailSeconds, trailSize),
        Arrays.copyOf(trailProgress, trailSize));
  }

  static Tally of(TallyV2 stored) {
    Tally tally = new Tally();
    tally.firstSeconds = stored.firstSeconds();
    tally.progress = stored.progress();
    tally.peakLevel = stored.peakLevel();
    tally.samples = stored.samples();
    tally.charted = stored.charted();
    tally.outOfControl = stored.outOfControl();
    tally.missing = BitSet.valueOf(stored.missing());
    tally.trailSeconds = stored.trailSeconds();
    tally.trailProgress = stored.trailProgress();
    tally.trailSize = tally.trailSeconds.length;
    return tally;
  }
}
