package io.frtm.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.chart.Frame;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.model.Model;
import io.frtm.core.model.Provenance;
import io.frtm.core.model.Screened;
import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Alignment;
import io.frtm.core.segment.Envelope;
import io.frtm.core.segment.Segment;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A model as the pages read it: in the variables' own units, and the time unit of an axis. No other
 * class of this module looks inside a model.
 */
public final class ModelView {
  private final Model model;
  private final Segment whole;
  private final Provenance provenance;
  private final Frame frame;

  /** One step of the model's clock, on the axis. */
  private final double step;

  private final ObjectNode json = JsonNodeFactory.instance.objectNode();

  private ModelView(Model model, TimeAxis axis) {
    this.model = model;
    whole = model.content().whole();
    provenance = model.content().provenance();
    frame = whole.frame();
    step = frame.signals().seconds(1) / axis.seconds();
    json.put("unit", axis.symbol()).put("step", step);
  }

  public static ObjectNode of(Model model, TimeAxis axis) {
    ModelView writer = new ModelView(model, axis);
    writer.addFacts();
    writer.addFindings();
    writer.addVariables();
    writer.addAlignment();
    writer.addCharts();
    return writer.json;
  }

  /** Whether the model was trained on timestamps rather than plain numbers. */
  static boolean timestamps(Model model) {
    return model.content().provenance().timestamps();
  }

  /** Adds to {@code measured}, of at most {@code points}, the model's smoothing of the trace. */
  static Trace smooth(
      Model model, BatchTrace trace, long samples, int points, BatchTrace measured) {
    // Means over spans longer than the model's steps are smooth already.
    if (points < model.content().whole().signals().steps()) {
      return new Trace(measured, new double[0], Map.of());
    }
    Signals signals = model.content().whole().signals();
    Curves curves =
        smoothed(
            trace, samples, signals, signals.horizon(model.content().whole().limits().domainEnd()));
    double[] times = new double[curves.columns() + 1];
    Arrays.setAll(
        times, column -> signals.seconds(Math.min(column, curves.now())) / trace.unitSeconds());
    Map<String, double[]> smooth = new HashMap<>();
    for (int i = 0; i < signals.count(); i++) {
      int variable = i;
      Signal signal = signals.variables().get(variable);
      double[] values = new double[times.length];
      Arrays.setAll(values, column -> signal.restore(curves.value(column, variable)));
      // A held variable is not smoothed, and a constant one has no scale to restore.
      if (!signal.held() && !signal.constant()) {
        smooth.put(signal.name(), values);
      }
    }
    return new Trace(measured, times, smooth);
  }

  private static Curves smoothed(
      BatchTrace trace, long samples, Signals signals, double lastClock) {
    int count = trace.elapsed().length;
    // A mean of n samples weighs n times as much against the penalty.
    double weight = Math.max(1, (double) samples / count);
    Signals weighted =
        new Signals(
            signals.variables().stream()
                .map(signal -> signal.smoothedWith(signal.penalty() / weight, 0))
                .toList(),
            signals.typicalSeconds(),
            signals.steps());
    double[] seconds = new double[count];
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      int sample = i;
      seconds[i] =
          Robust.atLeast(trace.elapsed()[i] * trace.unitSeconds(), i == 0 ? 0 : seconds[i - 1]);
      rows[i] = Arrays.stream(trace.values()).mapToDouble(values -> values[sample]).toArray();
    }
    return new Smoother(weighted, Smoother.NO_SETTLING)
        .smooth(new BatchData(trace.batchId(), trace.variables(), seconds, rows), lastClock);
  }

  private void addFacts() {
    json.put("id", model.id())
        .put("method", model.method().toString())
        .put("batches", provenance.batches())
        .put("tuningBatches", provenance.tuningBatches())
        .put("samples", provenance.samples())
        .put("typical", frame.signals().steps() * step)
        .put("overrun", Series.figure(whole.length().overrunClock() * step))
        .put("alpha", frame.settings().get(Setting.ALPHA))
        .put("askedBatchAlpha", frame.settings().get(Setting.BATCH_ALPHA))
        .put("batchAlpha", provenance.supportedBatchAlpha());
    model.sources().forEach(json.putArray("sources")::add);
    ArrayNode settings = json.putArray("settings");
    for (Setting setting : Setting.values()) {
      settings
          .addObject()
          .put("key", setting.key())
          .put("value", frame.settings().get(setting))
          .put("description", setting.description());
    }
  }

  private void addFindings() {
    provenance.notes().forEach(json.putArray("notes")::add);
    ArrayNode screened = json.putArray("screened");
    for (Screened batch : provenance.screened()) {
      screened
          .addObject()
          .put("id", batch.batchId())
          .put("tuning", batch.tuning())
          .put("setAside", batch.setAside())
          .put("reason", batch.reason());
    }
  }

  private void addVariables() {
    ArrayNode variables = json.putArray("variables");
    Alignment alignment = frame.alignment();
    Envelope aligned = whole.portrait().aligned();
    for (int i = 0; i < frame.signals().count(); i++) {
      Signal signal = frame.signals().variables().get(i);
      ObjectNode variable =
          variables
              .addObject()
              .put("name", signal.name())
              .put("held", signal.held())
              .put("bridge", Series.figure(signal.bridge() * step));
      variable.set("clock", envelope(whole.portrait().onClock(), i, signal));
      if (alignment != null && aligned != null) {
        variable.set("aligned", envelope(aligned, i, signal));
        variable.set("template", curve(alignment.template().values()[i], signal::restore));
      }
    }
  }

  private void addAlignment() {
    Alignment alignment = frame.alignment();
    if (alignment == null) {
      return;
    }
    ObjectNode band = json.putObject("band");
    band.set("lower", curve(alignment.band().lower(), position -> position));
    band.set("upper", curve(alignment.band().upper(), position -> position));
    json.put("lambda", alignment.lambda());
    Arrays.stream(whole.portrait().lambdas()).forEach(json.putArray("lambdas")::add);
    json.set("distances", Series.curve(whole.portrait().curveDistances()));
  }

  private void addCharts() {
    if (model.method() != Method.PW) {
      ArrayNode components = json.putArray("components");
      whole.charts().primary().forEach(point -> components.add(point.components()));
      json.put("stride", frame.grid().stride());
    }
    json.set("t2Limit", Series.significant(doubles(whole.limits().t2()).toArray()));
    json.set("speLimit", Series.significant(doubles(whole.limits().spe()).toArray()));
  }

  private static ObjectNode envelope(Envelope envelope, int variable, Signal signal) {
    ObjectNode curves = JsonNodeFactory.instance.objectNode();
    curves.set("lower", curve(envelope.lower()[variable], signal::restore));
    curves.set("median", curve(envelope.median()[variable], signal::restore));
    curves.set("upper", curve(envelope.upper()[variable], signal::restore));
    return curves;
  }

  private static JsonNode curve(float[] values, DoubleUnaryOperator restore) {
    return Series.curve(doubles(values).map(restore).toArray());
  }

  private static DoubleStream doubles(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]);
  }
}
