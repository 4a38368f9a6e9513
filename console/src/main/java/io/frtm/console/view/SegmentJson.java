package io.frtm.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.segment.Envelope;
import io.frtm.core.segment.Segment;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How good batches look in one segment, in the variables' own units. good-batches.js reads it. */
final class SegmentJson {
  private SegmentJson() {}

  static ObjectNode of(Segment segment, TimeAxis axis) {
    Signals signals = segment.signals();
    double step = signals.seconds(1) / axis.seconds();
    ObjectNode json =
        Json.object()
            .put("step", step)
            .put("steps", signals.steps())
            .put("typical", signals.steps() * step)
            .put("waits", segment.frame().span() == Frame.Span.WAIT);
    ArrayNode variables = json.putArray("variables");
    for (int i = 0; i < signals.count(); i++) {
      variables.add(variable(segment, i, step));
    }
    return json.set(
        "shifts",
        Json.array(new TreeMap<>(segment.frame().units()).entrySet(), SegmentJson::shift));
  }

  private static JsonNode variable(Segment segment, int index, double step) {
    Signal signal = segment.signals().variables().get(index);
    ObjectNode json =
        Json.object()
            .put("name", signal.name())
            .put("held", signal.held())
            .put("bridge", ChartNumbers.figure(signal.bridge() * step));
    json.set("clock", envelope(segment.portrait().onClock(), index, signal));
    Envelope aligned = segment.portrait().aligned();
    if (aligned != null) {
      json.set("aligned", envelope(aligned, index, signal));
      json.set("template", curve(segment.frame().template().values()[index], signal));
    }
    return json;
  }

  private static JsonNode shift(Map.Entry<String, UnitShift> unit) {
    return Json.object()
        .put("key", unit.getKey())
        .put("slowness", unit.getValue().slowness())
        .set(
            "levels",
            Json.array(
                List.of(unit.getValue().levels()),
                levels -> ChartNumbers.curve(PackedArrays.doubles(levels))));
  }

  private static JsonNode envelope(Envelope envelope, int variable, Signal signal) {
    ObjectNode curves = Json.object();
    curves.set("lower", curve(envelope.lower()[variable], signal));
    curves.set("median", curve(envelope.median()[variable], signal));
    return curves.set("upper", curve(envelope.upper()[variable], signal));
  }

  private static JsonNode curve(float[] standardised, Signal signal) {
    return ChartNumbers.curve(
        Arrays.stream(PackedArrays.doubles(standardised)).map(signal::restore).toArray());
  }
}
