package io.frtm.core.format.v2;

import io.frtm.core.format.v1.FollowedV1;
import io.frtm.core.format.v1.StateV1;
import io.frtm.core.format.v1.StatisticsV1;
import io.frtm.core.numeric.PackedArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A running batch, after the byte that gives the version. An empty text stands for none. */
public record StateV2(
    VisitV2 visit,
    TimelineV2 timeline,
    ItineraryV2 itinerary,
    List<SensorPastV2> sensors,
    EvidenceV2 evidence,
    EpisodesV2 episodes,
    TallyV2 tally,
    DigestV2 digest) {
  /** The batch's legs so far. A model without forecasts leaves it empty, with NaN for seconds. */
  public record DigestV2(
      float[] first,
      float[] latest,
      double[] sums,
      float[] counts,
      float[] closed,
      double openedAt,
      double seconds,
      String unit,
      int blame) {
    public static DigestV2 empty(int variables) {
      float[] unknown = new float[variables];
      Arrays.fill(unknown, Float.NaN);
      return new DigestV2(
          unknown,
          unknown,
          new double[variables],
          new float[variables],
          new float[0],
          Double.NaN,
          Double.NaN,
          "",
          0);
    }

    void writeTo(DataOutput out) throws IOException {
      out.writeInt(first.length);
      out.writeDouble(seconds);
      if (!Double.isNaN(seconds)) {
        PackedArrays.write(out, first);
        PackedArrays.write(out, latest);
        PackedArrays.write(out, sums);
        PackedArrays.write(out, counts);
        writeFloats(out, closed);
        out.writeDouble(openedAt);
        writeText(out, unit);
        out.writeInt(blame);
      }
    }

    static DigestV2 readFrom(DataInput in) throws IOException {
      int variables = in.readInt();
      double seconds = in.readDouble();
      return Double.isNaN(seconds)
          ? empty(variables)
          : new DigestV2(
              PackedArrays.readFloats(in, variables),
              PackedArrays.readFloats(in, variables),
              PackedArrays.readDoubles(in, variables),
              PackedArrays.readFloats(in, variables),
              readFloats(in),
              in.readDouble(),
              seconds,
              readText(in),
              in.readInt());
    }
  }

  /** The batch in its present segment. */
  public record VisitV2(
      FollowedV1 followed,
      int segment,
      String unit,
      double startSeconds,
      double joinedAt,
      double position,
      boolean overran) {
    void writeTo(DataOutput out) throws IOException {
      followed.writeTo(out);
      out.writeInt(segment);
      writeText(out, unit);
      PackedArrays.write(out, new double[] {startSeconds, joinedAt, position});
      out.writeBoolean(overran);
    }

    static VisitV2 readFrom(DataInput in) throws IOException {
      return new VisitV2(
          FollowedV1.readFrom(in),
          in.readInt(),
          readText(in),
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readBoolean());
    }
  }

  /** Holds, and a change of stage that is not yet sure. */
  public record TimelineV2(
      double lastSeconds,
      double heldSeconds,
      boolean held,
      double[] beforeHold,
      boolean disturbed,
      double recoveredAt,
      String stage,
      String doubtfulStage,
      double doubtfulSeconds,
      double[] doubtfulValues) {
    void writeTo(DataOutput out) throws IOException {
      out.writeDouble(lastSeconds);
      out.writeDouble(heldSeconds);
      out.writeBoolean(held);
      writeDoubles(out, beforeHold);
      out.writeBoolean(disturbed);
      out.writeDouble(recoveredAt);
      writeText(out, stage);
      writeText(out, doubtfulStage);
      out.writeDouble(doubtfulSeconds);
      writeDoubles(out, doubtfulValues);
    }

    static TimelineV2 readFrom(DataInput in) throws IOException {
      return new TimelineV2(
          in.readDouble(),
          in.readDouble(),
          in.readBoolean(),
          readDoubles(in),
          in.readBoolean(),
          in.readDouble(),
          readText(in),
          readText(in),
          in.readDouble(),
          readDoubles(in));
    }
  }

  /** The present stage, and how often each has been entered. */
  public record ItineraryV2(int stage, boolean adrift, byte[] visits) {
    void writeTo(DataOutput out) throws IOException {
      out.writeInt(stage);
      out.writeBoolean(adrift);
      out.writeInt(visits.length);
      out.write(visits);
    }

    static ItineraryV2 readFrom(DataInput in) throws IOException {
      return new ItineraryV2(
          in.readInt(), in.readBoolean(), PackedArrays.readBytes(in, in.readInt()));
    }
  }

  /** One variable's latest samples, oldest first, and the running figures of their innovations. */
  public record SensorPastV2(
      double lastValue,
      double lastSeconds,
      double repeats,
      double jump,
      double spike,
      int unsettled,
      double unrest,
      double excess,
      int excessSamples,
      float[] recent) {
    void writeTo(DataOutput out) throws IOException {
      PackedArrays.write(out, new double[] {lastValue, lastSeconds, repeats, jump, spike});
      out.writeInt(unsettled);
      out.writeDouble(unrest);
      out.writeDouble(excess);
      out.writeInt(excessSamples);
      writeFloats(out, recent);
    }

    static SensorPastV2 readFrom(DataInput in) throws IOException {
      return new SensorPastV2(
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readInt(),
          in.readDouble(),
          in.readDouble(),
          in.readInt(),
          readFloats(in));
    }
  }

  /** The running evidence by its name. */
  public record EvidenceV2(double clock, double level, Map<String, float[]> byName) {
    void writeTo(DataOutput out) throws IOException {
      out.writeDouble(clock);
      out.writeDouble(level);
      out.writeInt(byName.size());
      for (Map.Entry<String, float[]> kind : byName.entrySet()) {
        writeText(out, kind.getKey());
        writeFloats(out, kind.getValue());
      }
    }

    static EvidenceV2 readFrom(DataInput in) throws IOException {
      EvidenceV2 evidence = new EvidenceV2(in.readDouble(), in.readDouble(), new LinkedHashMap<>());
      for (int left = in.readInt(); left > 0; left--) {
        evidence.byName.put(readText(in), readFloats(in));
      }
      return evidence;
    }
  }

  /** The open alarm, and one that is about to be raised. */
  public record EpisodesV2(
      String openCause,
      double lastLoud,
      int raised,
      int grossVariable,
      boolean grossHigh,
      int waitedSamples,
      double waitingSince) {
    void writeTo(DataOutput out) throws IOException {
      writeText(out, openCause);
      out.writeDouble(lastLoud);
      out.writeInt(raised);
      out.writeInt(grossVariable);
      out.writeBoolean(grossHigh);
      out.writeInt(waitedSamples);
      out.writeDouble(waitingSince);
    }

    static EpisodesV2 readFrom(DataInput in) throws IOException {
      return new EpisodesV2(
          readText(in),
          in.readDouble(),
          in.readInt(),
          in.readInt(),
          in.readBoolean(),
          in.readInt(),
          in.readDouble());
    }
  }

  /** The batch in figures. */
  public record TallyV2(
      double firstSeconds,
      double progress,
      double peakLevel,
      long samples,
      long charted,
      long outOfControl,
      byte[] missing,
      float[] trailSeconds,
      float[] trailProgress) {
    void writeTo(DataOutput out) throws IOException {
      PackedArrays.write(out, new double[] {firstSeconds, progress, peakLevel});
      out.writeLong(samples);
      out.writeLong(charted);
      out.writeLong(outOfControl);
      out.writeInt(missing.length);
      out.write(missing);
      writeFloats(out, trailSeconds);
      writeFloats(out, trailProgress);
    }

    static TallyV2 readFrom(DataInput in) throws IOException {
      return new TallyV2(
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readLong(),
          in.readLong(),
          in.readLong(),
          PackedArrays.readBytes(in, in.readInt()),
          readFloats(in),
          readFloats(in));
    }
  }

  /** A batch of format 1: in the whole-batch segment, with no stages, holds or quick evidence. */
  public static StateV2 migrated(StateV1 old) {
    Map<String, float[]> evidence = new LinkedHashMap<>();
    StatisticsV1.places(old.followed().curves().variables())
        .forEach(
            (name, places) ->
                evidence.put(
                    name,
                    PackedArrays.floats(
                        IntStream.of(places)
                            .mapToDouble(place -> old.averages()[place])
                            .toArray())));
    return new StateV2(
        new VisitV2(old.followed(), -1, "", 0, 0, old.progress(), old.overran()),
        new TimelineV2(
            Double.NEGATIVE_INFINITY, 0, false, new double[0], false, 0, "", "", 0, new double[0]),
        new ItineraryV2(-1, false, new byte[0]),
        List.of(),
        new EvidenceV2(old.reviewClock(), old.level(), evidence),
        new EpisodesV2(old.openCause(), old.lastLoud(), old.raised(), -1, false, 0, 0),
        new TallyV2(
            old.firstSeconds(),
            old.progress(),
            old.peakLevel(),
            old.samples(),
            old.charted(),
            old.outOfControl(),
            old.missing(),
            new float[0],
            new float[0]),
        DigestV2.empty(old.followed().curves().variables()));
  }

  public void writeTo(DataOutput out) throws IOException {
    visit.writeTo(out);
    timeline.writeTo(out);
    itinerary.writeTo(out);
    out.writeInt(sensors.size());
    for (SensorPastV2 sensor : sensors) {
      sensor.writeTo(out);
    }
    evidence.writeTo(out);
    episodes.writeTo(out);
    tally.writeTo(out);
    digest.writeTo(out);
  }

  public static StateV2 readFrom(DataInput in) throws IOException {
    VisitV2 visit = VisitV2.readFrom(in);
    TimelineV2 timeline = TimelineV2.readFrom(in);
    ItineraryV2 itinerary = ItineraryV2.readFrom(in);
    List<SensorPastV2> sensors = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      sensors.add(SensorPastV2.readFrom(in));
    }
    return new StateV2(
        visit,
        timeline,
        itinerary,
        sensors,
        EvidenceV2.readFrom(in),
        EpisodesV2.readFrom(in),
        TallyV2.readFrom(in),
        DigestV2.readFrom(in));
  }

  /** Unlike {@link DataOutput#writeUTF}, this takes a text of any length. */
  private static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInput in) throws IOException {
    return new String(PackedArrays.readBytes(in, in.readInt()), StandardCharsets.UTF_8);
  }

  private static void writeFloats(DataOutput out, float[] values) throws IOException {
    out.writeInt(values.length);
    PackedArrays.write(out, values);
  }

  private static float[] readFloats(DataInput in) throws IOException {
    return PackedArrays.readFloats(in, in.readInt());
  }

  private static void writeDoubles(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    PackedArrays.write(out, values);
  }

  private static double[] readDoubles(DataInput in) throws IOException {
    return PackedArrays.readDoubles(in, in.readInt());
  }
}
