package io.frtm.job.plant;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.flink.SampleCodec;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.TagInterpreter;
import io.frtm.input.plant.TagUse;
import io.frtm.input.plant.TagValue;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** The cutting operator under a clock that the test moves. Times are seconds from 08:00. */
final class UnitRig implements AutoCloseable {
  static final long ZERO_MILLIS = Instant.parse("2026-05-12T08:00:00Z").toEpochMilli();
  static final long WAIT_MILLIS = 5_000;
  static final String PLANT = "units: R1\nbatch_id: id\nvariables: {a: a, b: b}\n";

  final KeyedOneInputStreamOperatorTestHarness<String, WaitingReading, Sample> harness;
  private final PlantFile plant;
  private long now = ZERO_MILLIS;

  private record InlineFile(String name) implements InputFile {
    @Override
    public InputStream open() {
      return new ByteArrayInputStream(name.getBytes(StandardCharsets.UTF_8));
    }
  }

  UnitRig(String yaml, OperatorSubtaskState saved) throws Exception {
    plant = plant(yaml);
    harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KeyedProcessOperator<>(new CutFunction(plant, WAIT_MILLIS)),
            WaitingReading::unit,
            Types.STRING);
    harness.setup(SampleCodec.TYPE.createSerializer(new SerializerConfigImpl()));
    if (saved != null) {
      harness.initializeState(saved);
    }
    harness.open();
    harness.setProcessingTime(now);
  }

  static PlantFile plant(String yaml) {
    return PlantFile.read(new InlineFile(yaml));
  }

  /** Moves the wall clock, with the job caught up. */
  UnitRig at(double seconds) throws Exception {
    now = ZERO_MILLIS + (long) (1000 * seconds);
    harness.setProcessingTime(now);
    harness.processWatermark(now);
    return this;
  }

  /** Sends readings of the form "seconds,tag,value". */
  UnitRig send(String... readings) throws Exception {
    for (String reading : readings) {
      String[] parts = reading.split(",", -1);
      Instant time =
          Instant.ofEpochMilli(ZERO_MILLIS + (long) (1000 * Double.parseDouble(parts[0])));
      List<WaitingReading> meant = new ArrayList<>();
      for (TagUse use : plant.tags().find(parts[1])) {
        new TagInterpreter(plant, ReadOptions.defaults())
            .interpret(
                use,
                SampleTime.ofInstant(time),
                TagValue.of(parts[2]),
                new Origin("tags", 0, 0),
                one -> meant.add(new WaitingReading(one, now, WaitingReading.NOT_BEGUN)),
                rejection -> {});
      }
      for (WaitingReading one : meant) {
        harness.processElement(one, now);
      }
    }
    return this;
  }

  List<String> lines() {
    return harness.extractOutputValues().stream()
        .map(
            sample ->
                sample.batchId()
                    + " "
                    + (sample.time().instant().toEpochMilli() - ZERO_MILLIS) / 1000
                    + " "
                    + (sample.end() ? "end" : Arrays.toString(sample.values())))
        .toList();
  }

  List<String> reasons() {
    var rejected = harness.getSideOutput(CutFunction.REJECTED);
    return rejected == null
        ? List.of()
        : rejected.stream().map(StreamRecord::getValue).map(Rejection::reason).toList();
  }

  @Override
  public void close() throws Exception {
    harness.close();
  }
}
