package io.frtm.input.options;

import io.frtm.input.text.DateOrder;
import io.frtm.input.text.ShortClock;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user says about the input. Whatever is left null is decided from the files. */
public final class ReadOptions implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;

  // Set only on a fresh copy, by the with methods.
  private @Nullable InputFile plantFile;
  private @Nullable InputFile batchesFile;
  private @Nullable String batchColumn;
  private @Nullable String timeColumn;
  private @Nullable String tagColumn;
  private @Nullable String valueColumn;
  private @Nullable String stageColumn;
  private @Nullable String unitColumn;
  private boolean batchPerFile;
  private @Nullable ZoneId zone;
  private @Nullable DateOrder dateOrder;
  private @Nullable Character delimiter;
  private @Nullable Character decimalMark;
  private @Nullable String sheet;
  private @Nullable Double timeUnitSeconds;
  private @Nullable String encoding;
  private @Nullable ShortClock shortClock;
  private ClockUse clockUse = ClockUse.AS_WRITTEN;
  private HashMap<String, String> measurementUnits = new HashMap<>();
  private double typicalSeconds = Double.NaN;
  private String[] goodQuality = {};
  private String[] missing = {};
  private String[] variables = {};
  private boolean variablesRequired;

  private ReadOptions() {}

  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** With a plant file, the input is tags that have yet to be cut into batches. */
  public ReadOptions withPlantFile(@Nullable InputFile file) {
    return with(copy -> copy.plantFile = file);
  }

  /** The table of starts and ends by which tags are cut. */
  public ReadOptions withBatchesFile(@Nullable InputFile file) {
    return with(copy -> copy.batchesFile = file);
  }

  public @Nullable InputFile plantFile() {
    return plantFile;
  }

  public @Nullable InputFile batchesFile() {
    return batchesFile;
  }

  public ReadOptions withBatchColumn(@Nullable String name) {
    return with(copy -> copy.batchColumn = name);
  }

  /** One name, a date and a time column joined by a comma, or {@code none} for row order. */
  public ReadOptions withTimeColumn(@Nullable String name) {
    return with(copy -> copy.timeColumn = name);
  }

  /** One name, or several joined by commas whose cells together name the tag. */
  public ReadOptions withTagColumn(@Nullable String name) {
    return with(copy -> copy.tagColumn = name);
  }

  public ReadOptions withValueColumn(@Nullable String name) {
    return with(copy -> copy.valueColumn = name);
  }

  /** A column or a message's field, which may hold numbers; or {@code none}. */
  public ReadOptions withStageColumn(@Nullable String name) {
    return with(copy -> copy.stageColumn = name);
  }

  /** Like {@link #withStageColumn}, for the vessel. */
  public ReadOptions withUnitColumn(@Nullable String name) {
    return with(copy -> copy.unitColumn = name);
  }

  /** Whether each file is one batch, named after the file. */
  public ReadOptions withBatchPerFile(boolean perFile) {
    return with(copy -> copy.batchPerFile = perFile);
  }

  public ReadOptions withTimeUnitSeconds(@Nullable Double seconds) {
    return with(copy -> copy.timeUnitSeconds = seconds);
  }

  public ReadOptions withZone(@Nullable ZoneId localZone) {
    return with(copy -> copy.zone = localZone);
  }

  public ReadOptions withDateOrder(@Nullable DateOrder order) {
    return with(copy -> copy.dateOrder = order);
  }

  public ReadOptions withShortClock(@Nullable ShortClock meaning) {
    return with(copy -> copy.shortClock = meaning);
  }

  /** How long a batch is known to take, which tells hours:minutes from minutes:seconds. */
  public ReadOptions withTypicalSeconds(double seconds) {
    return with(copy -> copy.typicalSeconds = seconds);
  }

  public ReadOptions withClockUse(ClockUse use) {
    return with(copy -> copy.clockUse = use);
  }

  /** By variable, the unit of measure that values are converted to if a file states another. */
  public ReadOptions withMeasurementUnits(Map<String, String> units) {
    return with(copy -> copy.measurementUnits = new HashMap<>(units));
  }

  /** The codes of a quality column beside which a value counts; {@code any} stands for all. */
  public ReadOptions withGoodQuality(List<String> codes) {
    return with(copy -> copy.goodQuality = codes.toArray(String[]::new));
  }

  public ReadOptions withMissing(List<String> markers) {
    return with(copy -> copy.missing = markers.toArray(String[]::new));
  }

  public ReadOptions withDelimiter(@Nullable Character character) {
    return with(copy -> copy.delimiter = character);
  }

  public ReadOptions withDecimalMark(@Nullable Character mark) {
    return with(copy -> copy.decimalMark = mark);
  }

  public ReadOptions withEncoding(@Nullable Charset charset) {
    return with(copy -> copy.encoding = charset == null ? null : charset.name());
  }

  public ReadOptions withSheet(@Nullable String name) {
    return with(copy -> copy.sheet = name);
  }

  /** Reads exactly these variables, in this order; an empty list means every numeric column. */
  public ReadOptions withVariables(List<String> names) {
    return withOptionalVariables(names).with(copy -> copy.variablesRequired = true);
  }

  /** Like {@link #withVariables}, but a variable that a file lacks is missing, not an error. */
  public ReadOptions withOptionalVariables(List<String> names) {
    return with(
        copy -> {
          copy.variables = names.stream().distinct().toArray(String[]::new);
          copy.variablesRequired = false;
        });
  }

  /** Seconds in one unit of a time that is a plain number, if the user gave the unit. */
  public OptionalDouble timeUnitSeconds() {
    return timeUnitSeconds == null ? OptionalDouble.empty() : OptionalDouble.of(timeUnitSeconds);
  }

  public @Nullable String batchColumn() {
    return batchColumn;
  }

  public @Nullable String timeColumn() {
    return timeColumn;
  }

  public @Nullable String tagColumn() {
    return tagColumn;
  }

  public @Nullable String valueColumn() {
    return valueColumn;
  }

  public @Nullable String stageColumn() {
    return stageColumn;
  }

  public @Nullable String unitColumn() {
    return unitColumn;
  }

  public boolean batchPerFile() {
    return batchPerFile;
  }

  public @Nullable ZoneId zone() {
    return zone;
  }

  public @Nullable DateOrder dateOrder() {
    return dateOrder;
  }

  public @Nullable Character delimiter() {
    return delimiter;
  }

  public @Nullable Character decimalMark() {
    return decimalMark;
  }

  public @Nullable String sheet() {
    return sheet;
  }

  public @Nullable Charset encoding() {
    return encoding == null ? null : Charset.forName(encoding);
  }

  public @Nullable ShortClock shortClock() {
    return shortClock;
  }

  /** NaN if it is not known. */
  public double typicalSeconds() {
    return typicalSeconds;
  }

  public ClockUse clockUse() {
    return clockUse;
  }

  public Map<String, String> measurementUnits() {
    return Collections.unmodifiableMap(measurementUnits);
  }

  public List<String> goodQuality() {
    return List.of(goodQuality);
  }

  public List<String> missing() {
    return List.of(missing);
  }

  public List<String> variables() {
    return List.of(variables);
  }

  public boolean variablesRequired() {
    return variablesRequired;
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    try {
      ReadOptions copy = (ReadOptions) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
