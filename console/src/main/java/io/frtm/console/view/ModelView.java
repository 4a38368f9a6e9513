package io.frtm.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.chart.Frame;
import io.frtm.core.data.Texts;
import io.frtm.core.forecast.Quality;
import io.frtm.core.forecast.Regression;
import io.frtm.core.model.Model;
import io.frtm.core.model.Provenance;
import io.frtm.core.model.Screened;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.registration.Alignment;
import io.frtm.core.segment.Segment;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.stage.Stage;
import io.frtm.core.stage.StagePlan;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as the pages read it: in the variables' own units, and the time unit of an axis. No other
 * class of this module takes a model apart.
 */
public final class ModelView {
  private final Model model;
  private final Segment whole;
  private final Provenance provenance;
  private final Frame frame;

  /** One step of the model's clock, on the axis. */
  private final double step;

  private final TimeAxis axis;
  private final ObjectNode json;

  private ModelView(Model model, TimeAxis axis) {
    this.model = model;
    whole = model.content().whole();
    provenance = model.content().provenance();
    frame = whole.frame();
    step = frame.signals().seconds(1) / axis.seconds();
    this.axis = axis;
    json = SegmentJson.of(whole, axis).put("unit", axis.symbol());
  }

  public static ObjectNode of(Model model, TimeAxis axis) {
    ModelView writer = new ModelView(model, axis);
    writer.addFacts();
    writer.addFindings();
    writer.addStages();
    writer.addAlignment();
    writer.addCharts();
    return writer.json;
  }

  /** Whether the model was trained on timestamps rather than plain numbers. */
  static boolean timestamps(Model model) {
    return model.content().provenance().timestamps();
  }

  /** The scales of a whole batch, or null if the model follows this batch stage by stage. */
  static @Nullable Segment wholeFor(Model model, boolean hasStages) {
    return hasStages && !model.content().plan().isEmpty() ? null : model.content().whole();
  }

  private void addFacts() {
    json.put("id", model.id())
        .put("method", model.method().toString())
        .put("batches", provenance.batches())
        .put("tuningBatches", provenance.tuningBatches())
        .put("samples", provenance.samples())
        .put("overrun", ChartNumbers.figure(whole.length().overrunClock() * step))
        .put("alpha", frame.settings().get(Setting.ALPHA))
        .put("askedBatchAlpha", frame.settings().get(Setting.BATCH_ALPHA))
        .put("batchAlpha", provenance.supportedBatchAlpha());
    model.sources().forEach(json.putArray("sources")::add);
    ArrayNode vessels = json.putArray("vessels");
    provenance
        .units()
        .forEach(
            (name, batches) ->
                vessels
                    .addObject()
                    .put("name", name)
                    .put("batches", batches)
                    .put("slowness", frame.shiftOf(name).slowness()));
    provenance.measurementUnits().forEach(json.putObject("measurementUnits")::put);
    json.set("qualities", Json.array(model.qualities(), ModelView::quality));
    ArrayNode settings = json.putArray("settings");
    for (Setting setting : Setting.values()) {
      settings
          .addObject()
          .put("key", setting.key())
          .put("value", frame.settings().get(setting))
          .put("description", setting.description());
    }
  }

  private static JsonNode quality(Quality quality) {
    List<Regression> regressions = quality.regressions();
    return Json.object()
        .put("name", quality.name())
        .put("batches", quality.batches())
        .put("predictable", quality.isPredictable())
        .put("errorOfMean", quality.errorOfMean())
        .put("error", regressions.get(regressions.size() - 1).error())
        .put("lowest", ChartNumbers.figure(quality.specification().lowest()))
        .put("highest", ChartNumbers.figure(quality.specification().highest()));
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

  private void addStages() {
    ArrayNode stages = json.putArray("stages");
    StagePlan plan = model.content().plan();
    for (int index = 0; index < plan.stages().size(); index++) {
      Stage stage = plan.get(index);
      Segment segment = model.content().stages().get(index);
      ObjectNode entry = segment == null ? Json.object() : SegmentJson.of(segment, axis);
      entry
          .put("name", stage.name())
          .put("key", Texts.fold(stage.name()))
          .put("from", stage.from())
          .put("to", stage.to())
          .put("usual", stage.typicalSeconds() / axis.seconds())
          .set(
              "next",
              Json.strings(stage.next().stream().map(next -> plan.get(next).name()).toList()));
      stages.add(entry);
    }
  }

  private void addAlignment() {
    Alignment alignment = frame.alignment();
    if (alignment == null) {
      return;
    }
    ObjectNode band = json.putObject("band");
    band.set("lower", ChartNumbers.curve(PackedArrays.doubles(alignment.band().lower())));
    band.set("upper", ChartNumbers.curve(PackedArrays.doubles(alignment.band().upper())));
    json.put("lambda", alignment.lambda());
    Arrays.stream(whole.portrait().lambdas()).forEach(json.putArray("lambdas")::add);
    json.set("distances", ChartNumbers.curve(whole.portrait().curveDistances()));
  }

  private void addCharts() {
    if (model.method() != Method.PW) {
      ArrayNode components = json.putArray("components");
      whole.charts().primary().forEach(point -> components.add(point.components()));
      json.put("stride", frame.grid().stride());
    }
    json.set("t2Limit", ChartNumbers.significant(PackedArrays.doubles(whole.limits().t2())));
    json.set("speLimit", ChartNumbers.significant(PackedArrays.doubles(whole.limits().spe())));
  }
}
