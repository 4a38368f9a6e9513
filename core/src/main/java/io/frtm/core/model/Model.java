package io.frtm.core.model;

import io.frtm.core.chart.Tracking;
import io.frtm.core.settings.Method;
import io.frtm.core.smoothing.Signals;
import java.util.List;

/** A trained model. Immutable, and safe to share between threads. */
public final class Model {
  private final String id;
  private final Content content;
  private final List<String> sources;
  private final List<String> variables;

  Model(String id, Content content, List<String> sources) {
    this.id = id;
    this.content = content;
    this.sources = List.copyOf(sources);
    variables = signals().names();
  }

  /** A hash of the content. The names of the files it was trained on have no part in it. */
  public String id() {
    return id;
  }

  /** The variables, in the order in which a monitor takes their values. */
  public List<String> variables() {
    return variables;
  }

  /** The median duration of the good batches. */
  public double typicalSeconds() {
    return signals().typicalSeconds();
  }

  /** Seconds in one unit of a time that is a plain number, as given in training. */
  public double timeUnitSeconds() {
    return content.timeUnitSeconds();
  }

  public Method method() {
    return tracking().method();
  }

  /** The names of the files it was trained on. */
  public List<String> sources() {
    return sources;
  }

  /** The model's parts. They are for frtm's own modules, and may change between releases. */
  public Content content() {
    return content;
  }

  /** For frtm's own modules, like {@link #content}. */
  public Tracking tracking() {
    return content.charts().tracking();
  }

  private Signals signals() {
    return tracking().signals();
  }
}
