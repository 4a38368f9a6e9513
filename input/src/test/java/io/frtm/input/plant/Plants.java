package io.frtm.input.plant;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.options.InputFile;
import io.frtm.input.plant.gateway.TagListener;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the tests of plant tags share. */
final class Plants {
  /** 2026-05-12T08:00:00Z. */
  static final long EPOCH_SECOND = 1_778_572_800L;

  private record TextFile(String name, byte[] content) implements InputFile {
    @Override
    public InputStream open() {
      return new ByteArrayInputStream(content);
    }
  }

  /** What a decoder has told. A reading is "unit purpose=value @milliseconds". */
  static final class Heard implements TagListener {
    final List<UnitReading> readings = new ArrayList<>();
    final List<Rejection> rejections = new ArrayList<>();
    final List<String> unnamed = new ArrayList<>();

    @Override
    public void reading(UnitReading reading) {
      readings.add(reading);
    }

    @Override
    public void reject(Rejection rejection) {
      rejections.add(rejection);
    }

    @Override
    public void unnamed(String tag) {
      unnamed.add(tag);
    }

    List<String> lines() {
      return readings.stream().map(Heard::line).toList();
    }

    List<String> reasons() {
      return rejections.stream().map(Rejection::reason).toList();
    }

    private static String line(UnitReading reading) {
      TagUse use = reading.use();
      boolean named = !use.measures() && Double.isNaN(reading.number());
      return "%s %s=%s @%d%s"
          .formatted(
              use.unit(),
              use.label(),
              named ? reading.name() : reading.number(),
              reading.time().bits() / 1_000_000 - EPOCH_SECOND * 1000,
              use.measures() && !reading.measured() ? " carried" : "");
    }
  }

  private Plants() {}

  static InputFile file(String name, byte[] content) {
    return new TextFile(name, content);
  }

  static InputFile file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  static PlantFile plant(String yaml) {
    return PlantFile.read(file("plant.yaml", yaml));
  }

  /** "id time [values]", or "id time end". */
  static String line(Sample sample) {
    return sample.batchId()
        + " "
        + sample.time()
        + " "
        + (sample.isBareEnd() ? "end" : Arrays.toString(sample.values()));
  }
}
