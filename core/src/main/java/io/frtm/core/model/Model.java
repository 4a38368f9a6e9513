package io.frtm.core.model;

import io.frtm.core.forecast.Quality;
import io.frtm.core.settings.Method;
import io.frtm.core.stage.Stage;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A trained model. Immutable, and safe to share between threads. */
public final class Model {
  private final String id;
  private final int formatVersion;
  private final ModelContent content;
  private final List<String> sources;
  private final List<String> variables;
  private final Supplier<byte[]> file;

  Model(
      String id,
      int formatVersion,
      ModelContent content,
      List<String> sources,
      Supplier<byte[]> file) {
    this.id = id;
    this.formatVersion = formatVersion;
    this.content = content;
    this.sources = List.copyOf(sources);
    this.file = file;
    variables = content.whole().signals().names();
  }

  /** A hash of the content. The names of the files it was trained on have no part in it. */
  public String id() {
    return id;
  }

  /** The format version of its file. */
  public int formatVersion() {
    return formatVersion;
  }

  /** The variables, in the order in which a monitor takes their values. */
  public List<String> variables() {
    return variables;
  }

  /** The unit of measure of each variable for which the training files gave one. */
  public Map<String, String> measurementUnits() {
    return content.provenance().measurementUnits();
  }

  /** The stages in their usual order; empty if it was trained without. A name may come twice. */
  public List<String> stages() {
    return content.plan().stages().stream().map(Stage::name).toList();
  }

  /** The vessels that it was trained on. */
  public List<String> units() {
    return List.copyOf(content.provenance().units().keySet());
  }

  /** The laboratory results that it forecasts. */
  public List<Quality> qualities() {
    Outlook outlook = content.outlook();
    return outlook == null ? List.of() : outlook.forecaster().qualities();
  }

  /** The median duration of the good batches, without their holds. */
  public double typicalSeconds() {
    return content.whole().signals().typicalSeconds();
  }

  /** Seconds in one unit of a time that is a plain number, as given in training. */
  public double timeUnitSeconds() {
    return content.timeUnitSeconds();
  }

  public Method method() {
    return content.whole().frame().method();
  }

  /** The names of the files it was trained on. */
  public List<String> sources() {
    return sources;
  }

  /** The model's parts. They are for frtm's own modules, and may change between releases. */
  public ModelContent content() {
    return content;
  }

  /** The bytes that it was read from. Writing it anew could change its id. */
  byte[] file() {
    return file.get();
  }
}
