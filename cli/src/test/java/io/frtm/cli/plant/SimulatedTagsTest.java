package io.frtm.cli.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Frtm;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.BatchCutter;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.TagFeed.FeedFormat;
import io.frtm.input.plant.UnitReading;
import io.frtm.input.plant.UnitState;
import io.frtm.input.plant.gateway.TagDecoder;
import io.frtm.input.plant.gateway.TagListener;
import io.frtm.input.plant.gateway.TagMessage;
import io.frtm.input.plant.sparkplug.EdgeMessage;
import io.frtm.input.plant.sparkplug.EdgeNode;
import io.frtm.input.plant.sparkplug.SparkplugDecoder;
import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.reactor.ReactorSimulator;
import io.frtm.simulation.tags.SimulatedTags;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulated plant's tags hold the samples of its table. */
class SimulatedTagsTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir static Path folder;
  private static List<String> expected;

  @BeforeAll
  static void simulate() {
    Frtm.succeed(
        "simulate",
        "plant",
        "--tags",
        "--out",
        folder,
        "--train=2",
        "--good=1",
        "--faulty=0",
        "--with=gaps,holds");
    expected = read("train.csv", DEFAULTS);
  }

  @Test
  void inTheExport() {
    ReadOptions tags = DEFAULTS.withPlantFile(InputFiles.of(folder.resolve("plant.yaml")));
    assertThat(read("train-tags.csv", tags))
        .isEqualTo(expected)
        .anyMatch(line -> line.contains("NaN"));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PLAIN")
  void inTheMessages(FeedFormat format) throws Exception {
    String yaml =
        Files.readString(folder.resolve("plant.yaml")).replace("influx", format.toString());
    PlantFile plant =
        PlantFile.read(InputFiles.of(Files.writeString(folder.resolve("live.yaml"), yaml)));
    OneUnit unit = new OneUnit(plant);

    new SimulatedTags(format, Double.POSITIVE_INFINITY)
        .send(
            new ReactorSimulator(Set.of(Complication.GAPS, Complication.HOLDS), 1).train(2),
            unit::take);

    assertThat(lines(unit.samples)).isEqualTo(expected);
  }

  private static List<String> read(String file, ReadOptions options) {
    ReadPlan plan = ReadPlan.survey(List.of(InputFiles.of(folder.resolve(file))), options);
    return lines(
        Batches.samples(plan, rejection -> {}).values().stream().flatMap(List::stream).toList());
  }

  private static List<String> lines(List<Sample> samples) {
    return samples.stream()
        .filter(sample -> !sample.isBareEnd())
        .map(one -> one.batchId() + one.time() + one.situation() + Arrays.toString(one.values()))
        .toList();
  }

  private static final class OneUnit implements TagListener, BatchCutter.Output {
    final List<Sample> samples = new ArrayList<>();
    private final BatchCutter cutter;
    private final TagDecoder decoder;
    private final SparkplugDecoder sparkplug;
    private final EdgeNode node = new EdgeNode();

    OneUnit(PlantFile plant) {
      cutter = new BatchCutter(plant, "R1", new UnitState(), this);
      boolean plain = plant.feeds().get(0).format() != FeedFormat.SPARKPLUG;
      decoder = plain ? new TagDecoder(plant, plant.feeds().get(0), DEFAULTS) : null;
      sparkplug = new SparkplugDecoder(plant, DEFAULTS);
    }

    void take(String key, byte[] value) {
      TagMessage message = new TagMessage(key, value, 1, Map.of(), new Origin("tags", 0, 0));
      if (decoder == null) {
        sparkplug.decode(node, EdgeMessage.of(message, this), this);
      } else {
        decoder.decode(message, this);
      }
    }

    @Override
    public void reading(UnitReading reading) {
      cutter.add(reading);
    }

    @Override
    public void sample(Sample sample) {
      samples.add(sample);
    }

    @Override
    public void reject(Rejection rejection) {
      throw new AssertionError(rejection);
    }

    @Override
    public void unnamed(String tag) {
      throw new AssertionError(tag);
    }
  }
}
