package io.frtm.simulation.tags;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import io.frtm.input.plant.TagValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * What one unit reports at one instant.
 *
 * @param values by their names within the unit
 */
record Scan(String unit, long millis, Map<String, TagValue> values) {
  static final String BATCH_ID = "BatchID";
  static final String STAGE = "Phase";
  static final String STATE = "State";
  static final String HELD = "HELD";

  private static final TagValue IDLE = TagValue.of("NONE");
  private static final long MARGIN_MILLIS = 15_000;

  /** A batch between two idle scans. Its id, stage and state are sent only when they change. */
  static List<Scan> of(BatchData batch, DoubleUnaryOperator rounding) {
    String unit = Objects.requireNonNullElse(batch.situations().get(0).unit(), "R1");
    List<Scan> scans = new ArrayList<>();
    scans.add(new Scan(unit, millis(batch, 0) - MARGIN_MILLIS, Map.of(BATCH_ID, IDLE)));
    Map<String, TagValue> sent = new LinkedHashMap<>();
    for (int sample = 0; sample < batch.size(); sample++) {
      Situation situation = batch.situations().get(sample);
      Map<String, TagValue> values = new LinkedHashMap<>();
      values.put(BATCH_ID, TagValue.of(batch.id()));
      values.put(STAGE, TagValue.of(Objects.requireNonNullElse(situation.stage(), "")));
      values.put(STATE, TagValue.of(situation.held() ? HELD : "RUNNING"));
      values
          .entrySet()
          .removeIf(tag -> tag.getValue().equals(sent.put(tag.getKey(), tag.getValue())));
      for (int variable = 0; variable < batch.variables().size(); variable++) {
        double value = rounding.applyAsDouble(batch.values()[sample][variable]);
        values.put(batch.variables().get(variable), TagValue.of(value));
      }
      scans.add(new Scan(unit, millis(batch, sample), values));
    }
    scans.add(
        new Scan(unit, millis(batch, batch.size() - 1) + MARGIN_MILLIS, Map.of(BATCH_ID, IDLE)));
    return scans;
  }

  String tag(String name) {
    return unit + "." + name;
  }

  private static long millis(BatchData batch, int sample) {
    return 1000 * Math.round(batch.began() + batch.seconds()[sample]);
  }
}
