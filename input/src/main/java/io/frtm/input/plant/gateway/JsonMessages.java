package io.frtm.input.plant.gateway;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.Reasons;
import io.frtm.input.plant.TagValue;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the readers of JSON formats share. */
final class JsonMessages {
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder()
                      .maxNestingDepth(Limits.NESTING)
                      .maxNameLength(4 * Limits.NAME_LENGTH)
                      .build())
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
              .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
              .build());

  private JsonMessages() {}

  /** Gives each object of a message that has one, an array of them, or one to a line. */
  static void forEachObject(TagDecoding decoding, Consumer<JsonNode> objects) {
    if (!decoding.requireValue()) {
      return;
    }
    try (JsonParser parser = JSON.createParser(decoding.bytes())) {
      if (parser.nextToken() == null) {
        decoding.undecodable("the message is empty", decoding::text);
      }
      while (parser.hasCurrentToken()) {
        forEachObject(JSON.<JsonNode>readTree(parser), decoding, objects);
        parser.nextToken();
      }
    } catch (StreamConstraintsException excess) {
      String detail = "the message nests deeper than 32 levels, or has an overlong number or name";
      decoding.reject(new Problem(Reasons.TOO_LARGE, detail), decoding::text);
    } catch (IOException failure) {
      String cause =
          failure instanceof JsonProcessingException syntax ? syntax.getOriginalMessage() : "";
      decoding.undecodable("the message is not valid JSON: " + Texts.quote(cause), decoding::text);
    }
  }

  /** Gives the node if it is an object, or else each of its elements. */
  static void forEachObject(JsonNode node, TagDecoding decoding, Consumer<JsonNode> objects) {
    for (JsonNode element : node.isArray() ? node : JSON.createArrayNode().add(node)) {
      if (element.isObject()) {
        objects.accept(element);
      } else {
        decoding.undecodable("expected a JSON object", element::toString);
      }
    }
  }

  /** Null is empty text: a gap in a variable, and no batch in an id. */
  static TagValue value(JsonNode node) {
    if (node.isFloatingPointNumber()) {
      return TagValue.of(node.doubleValue());
    }
    if (node.isBoolean()) {
      return TagValue.of(node.booleanValue());
    }
    if (node.isNull()) {
      return TagValue.of("");
    }
    return node.isValueNode() ? TagValue.of(node.asText()) : TagValue.BAD;
  }

  /** The time in the node; if it has none, {@code entry} is rejected and this is null. */
  static @Nullable SampleTime time(
      JsonNode node, GatewayTimes times, JsonNode entry, TagDecoding decoding) {
    if (node.isIntegralNumber() && node.canConvertToLong()) {
      return GatewayTimes.ofEpoch(node.longValue());
    }
    SampleTime time = times.parse(node.isNull() ? "" : node.asText().strip());
    if (time == null) {
      decoding.reject(times.problem(), entry::toString);
    }
    return time;
  }
}
