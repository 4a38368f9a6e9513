package io.frtm.flink;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Situation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** The bytes of a sample. In a run of samples, what one shares with the last is not repeated. */
public final class SampleCodec implements Codec<Sample> {
  public static final CodecType<Sample> TYPE = new CodecType<>(new SampleCodec());

  private static final long serialVersionUID = 1L;
  private static final int VERSION = 2;

  @Override
  public Class<Sample> type() {
    return Sample.class;
  }

  @Override
  public void write(Sample sample, DataOutputView out) throws IOException {
    writeAfter(null, sample, out);
  }

  @Override
  public Sample read(DataInputView in) throws IOException {
    return readAfter(null, in);
  }

  @Override
  public Sample read(DataInputView in, int version) throws IOException {
    return readAfter(null, in, version);
  }

  /** Version 2 added the situation. */
  @Override
  public int version() {
    return VERSION;
  }

  static void writeAfter(@Nullable Sample previous, Sample sample, DataOutputView out)
      throws IOException {
    boolean alike = previous != null && haveSameNames(previous, sample);
    out.writeBoolean(alike);
    if (!alike) {
      Wire.writeName(sample.batchId(), out);
      Wire.writeNames(sample.variables(), out);
      Wire.writeName(sample.recipe(), out);
      Wire.writeName(sample.origin().name(), out);
      out.writeInt(sample.origin().partition());
      Wire.writeSituation(sample.situation(), out);
    }
    out.writeLong(sample.origin().position());
    Wire.writeTime(sample.time(), out);
    Wire.writeNumbers(sample.values(), out);
    out.writeBoolean(sample.end());
    Wire.writeTime(sample.batchStart(), out);
    Wire.writeBytes(sample.received().getBytes(StandardCharsets.UTF_8), out);
  }

  static Sample readAfter(@Nullable Sample previous, DataInputView in) throws IOException {
    return readAfter(previous, in, VERSION);
  }

  private static Sample readAfter(@Nullable Sample previous, DataInputView in, int version)
      throws IOException {
    Sample like = in.readBoolean() ? previous : null;
    String batchId = like == null ? Wire.readName(in) : like.batchId();
    List<String> variables = like == null ? Wire.readNames(in) : like.variables();
    String recipe = like == null ? Wire.readOptionalName(in) : like.recipe();
    String source = like == null ? Wire.readName(in) : like.origin().name();
    int partition = like == null ? in.readInt() : like.origin().partition();
    Situation situation = Situation.UNKNOWN;
    if (version >= 2) {
      situation = like == null ? Wire.readSituation(in) : like.situation();
    }
    Origin origin = new Origin(source, partition, in.readLong());
    return new Sample(
        batchId,
        Wire.readTime(in),
        variables,
        Wire.readNumbers(variables.size(), in),
        in.readBoolean(),
        recipe,
        Wire.readOptionalTime(in),
        origin,
        new String(Wire.readBytes(in), StandardCharsets.UTF_8),
        situation);
  }

  private static boolean haveSameNames(Sample one, Sample other) {
    return one.batchId().equals(other.batchId())
        && one.variables().equals(other.variables())
        && Objects.equals(one.recipe(), other.recipe())
        && one.situation().equals(other.situation())
        && one.origin().name().equals(other.origin().name())
        && one.origin().partition() == other.origin().partition();
  }
}
