package io.frtm.input.plant;

import io.frtm.core.data.InputException;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.InputFile;
import java.io.Serializable;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** Which tags make the batches and the variables of each unit, and where they arrive live. */
public final class PlantFile implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * How readings become samples.
   *
   * @param every zero for a sample at each instant
   * @param maxAge for how long each variable's value is carried; absent for no limit
   * @param skipUnseenStart whether to leave out a batch that may have begun before the readings
   */
  record Sampling(Duration every, Map<String, Duration> maxAge, boolean skipUnseenStart)
      implements Serializable {}

  /** What the {@code kafka} section says. */
  record Live(List<TagFeed> feeds, Duration waitForEarlier) implements Serializable {}

  private final String name;
  private final String[] units;
  private final String[] variables;
  private final TagIndex tags;
  private final EnumSet<TagUse.Purpose> purposes = EnumSet.noneOf(TagUse.Purpose.class);
  private final Vocabulary vocabulary;
  private final Sampling sampling;
  private final Live live;

  PlantFile(
      String name,
      List<String> units,
      List<String> variables,
      TagIndex tags,
      Vocabulary vocabulary,
      Sampling sampling,
      Live live) {
    this.name = name;
    this.units = units.toArray(String[]::new);
    this.variables = variables.toArray(String[]::new);
    this.tags = tags;
    this.vocabulary = vocabulary;
    this.sampling = sampling;
    this.live = live;
    tags.byUse().keySet().forEach(use -> purposes.add(use.purpose()));
  }

  /** Throws {@link InputException} with the line of the first mistake. */
  public static PlantFile read(InputFile file) {
    return new PlantFileParser(YamlEntry.read(file)).parse(file.name());
  }

  public String name() {
    return name;
  }

  public List<String> units() {
    return List.of(units);
  }

  /** In alphabetical order, as the columns of a table are. */
  public List<String> variables() {
    return List.of(variables);
  }

  public TagIndex tags() {
    return tags;
  }

  /** Throws unless the file says where the tags arrive. */
  public List<TagFeed> feeds() {
    if (live.feeds().isEmpty()) {
      throw new InputException(
          name
              + ": say where the tags arrive, as in kafka: {topics: [plant.tags], format: influx}");
    }
    return live.feeds();
  }

  /** How long a reading from Kafka waits for earlier ones in other partitions. */
  public Duration waitForEarlier() {
    return live.waitForEarlier();
  }

  /** The spacing of samples; zero if each instant makes one. */
  public Duration sampleEvery() {
    return sampling.every();
  }

  /** Whether tags say when batches run, so that no table of batches is needed. */
  public boolean marksBatches() {
    return has(TagUse.Purpose.BATCH_ID) || has(TagUse.Purpose.ACTIVE);
  }

  /**
   * The time of the sample to which a reading belongs: its own, or the next on the grid.
   *
   * @param unitSeconds seconds in one unit of a time that is a plain number
   */
  public SampleTime instantOf(SampleTime time, double unitSeconds) {
    long nanos = sampling.every().toNanos();
    if (nanos == 0) {
      return time;
    }
    if (time.isTimestamp()) {
      return new SampleTime(time.kind(), -Math.floorDiv(-time.bits(), nanos) * nanos);
    }
    double step = nanos / 1e9 / unitSeconds;
    // The allowance keeps 0.3 on a grid of 0.1.
    return SampleTime.ofNumber(Math.ceil(time.number() / step - 1e-9) * step);
  }

  boolean has(TagUse.Purpose purpose) {
    return purposes.contains(purpose);
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  Sampling sampling() {
    return sampling;
  }
}
