package io.frtm.input.plant.gateway;

import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.Reasons;
import io.frtm.input.plant.TagIndex;
import io.frtm.input.plant.TagUse;
import io.frtm.input.plant.TagValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the plant's tags among the fields and labels of Telegraf's and InfluxDB's points. */
final class SeriesTags {
  private static final String VALUE = "value";
  private static final List<String> QUALITY = List.of("Quality", "quality");

  /** What Telegraf's OPC UA input may add beside a node's value. */
  private static final String DATA_TYPE = "DataType";

  private static final int MAX_LABELS = 32;
  private static final int MAX_SERIES_CHARACTERS = 4_096;

  /** Labels beyond these are tried only by themselves, not in pairs. */
  private static final int PAIRED_LABELS = 6;

  private final TagIndex tags;
  private final @Nullable NameTemplate template;
  private final KnownNames known = new KnownNames();

  SeriesTags(TagIndex tags, @Nullable String tagName) {
    this.tags = tags;
    template = tagName == null ? null : new NameTemplate(tagName);
  }

  void read(SeriesPoint point, TagDecoding decoding, Supplier<String> text) {
    StringBuilder joined = new StringBuilder(point.measurement());
    point
        .labels()
        .forEach((key, value) -> joined.append(',').append(key).append('=').append(value));
    if (point.labels().size() > MAX_LABELS
        || joined.length() > MAX_SERIES_CHARACTERS
        || point.fields().size() > Limits.COLUMNS) {
      decoding.reject(
          new Problem(
              Reasons.TOO_LARGE,
              "the point passes the limit of 32 tags, 4,096 characters in them, or 20,000 fields"),
          text);
      return;
    }
    String series = joined.append(' ').toString();
    String qualityField = qualityField(point, series);
    boolean good = qualityField == null || isGood(point, qualityField);
    List<String> fields = new ArrayList<>(point.fields().keySet());
    if (qualityField != null) {
      fields.removeAll(List.of(qualityField, DATA_TYPE));
    }
    if (fields.isEmpty() && !good) {
      fields.add(VALUE);
    }
    for (String field : fields) {
      List<TagUse> uses = find(point, series, field, fields.size() == 1);
      if (uses.isEmpty()) {
        decoding.unnamed(series + field);
      } else {
        TagValue value = good ? point.fields().getOrDefault(field, TagValue.BAD) : TagValue.BAD;
        give(point, uses, value, decoding);
      }
    }
    // The batch id or the stage is often a label of every point.
    for (Map.Entry<String, String> label : point.labels().entrySet()) {
      List<TagUse> uses = find(point, series, label.getKey(), false);
      if (!uses.isEmpty() && !point.fields().containsKey(label.getKey())) {
        give(point, uses, TagValue.of(label.getValue()), decoding);
      }
    }
  }

  private static void give(
      SeriesPoint point, List<TagUse> uses, TagValue value, TagDecoding decoding) {
    if (point.time() == null) {
      decoding.valueOnArrival(uses, value);
    } else {
      decoding.value(uses, point.time(), value);
    }
  }

  /** A field of that name may also be one of the plant's variables. */
  private @Nullable String qualityField(SeriesPoint point, String series) {
    for (String name : QUALITY) {
      if (point.fields().containsKey(name) && find(point, series, name, false).isEmpty()) {
        return name;
      }
    }
    return null;
  }

  /** A plain number here may be the product's quality, so it condemns nothing. */
  private static boolean isGood(SeriesPoint point, String qualityField) {
    TagValue quality = Objects.requireNonNull(point.fields().get(qualityField));
    boolean alone = point.fields().size() == 2 && point.fields().containsKey(VALUE);
    return alone ? SignalQuality.isGood(quality) : !SignalQuality.saysBad(quality);
  }

  private List<TagUse> find(SeriesPoint point, String series, String field, boolean only) {
    return known.get(
        series + field + (only ? "" : ","), () -> tags.findFirst(names(point, field, only)));
  }

  /** The names that a plant file may have for a field, the most specific first. */
  private List<String> names(SeriesPoint point, String field, boolean only) {
    String measurement = point.measurement();
    if (template != null) {
      String name =
          template.fill(
              part ->
                  switch (part) {
                    case "field" -> field;
                    case "measurement" -> measurement;
                    default -> point.labels().get(part);
                  });
      return name == null ? List.of() : List.of(name);
    }
    List<String> labels = List.copyOf(point.labels().values());
    List<String> places = new ArrayList<>();
    List<String> paired = labels.subList(0, Math.min(labels.size(), PAIRED_LABELS));
    for (String first : paired) {
      paired.stream()
          .filter(other -> !other.equals(first))
          .forEach(o -> places.add(first + "." + o));
    }
    for (String label : labels) {
      places.add(measurement + "." + label);
      places.add(label + "." + measurement);
    }
    places.addAll(labels);
    places.add(measurement);
    List<String> names = new ArrayList<>();
    places.forEach(place -> names.add(place + "." + field));
    String node = point.labels().get("id");
    if (only && node != null) {
      // An OPC UA node id, and its name alone.
      names.add(node);
      names.add(node.replaceFirst("^(ns=\\d+;|nsu=[^;]*;)?s=", ""));
    }
    if (field.equalsIgnoreCase(VALUE) || (only && field.equals("v"))) {
      names.addAll(places);
    }
    names.add(field);
    return names;
  }
}
