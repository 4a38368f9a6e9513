package io.frtm.core.chart;

import io.frtm.core.registration.AlignerState;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.SmootherState;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One batch as far as it has been followed: its smoother and its dynamic programme. */
public final class Track {
  private final SmootherState smoother;
  private final AlignerState aligner;
  private long samples;
  private int reviewTick = -1;

  Track(SmootherState smoother, AlignerState aligner) {
    this.smoother = smoother;
    this.aligner = aligner;
  }

  public Curves curves() {
    return smoother.curves();
  }

  /** Samples that had a value. */
  public long samples() {
    return samples;
  }

  SmootherState smoother() {
    return smoother;
  }

  AlignerState aligner() {
    return aligner;
  }

  void countSample() {
    samples++;
  }

  /** Whether {@code tick} is later than that of the last review, which it then becomes. */
  boolean startReview(int tick) {
    boolean later = tick > reviewTick;
    reviewTick = tick;
    return later;
  }

  public Track copy() {
    Track copy = new Track(smoother.copy(), aligner.copy());
    copy.samples = samples;
    copy.reviewTick = reviewTick;
    return copy;
  }

  public void writeTo(DataOutput out) throws IOException {
    smoother.writeTo(out);
    aligner.writeTo(out);
    out.writeLong(samples);
    out.writeInt(reviewTick);
  }

  public static Track readFrom(DataInput in) throws IOException {
    Track track = new Track(SmootherState.readFrom(in), AlignerState.readFrom(in));
    track.samples = in.readLong();
    track.reviewTick = in.readInt();
    return track;
  }
}
