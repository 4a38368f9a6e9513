package io.frtm.console.view;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.output.RecordWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;

/** JSON for pages and messages. */
public final class Json {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static <T> ArrayNode array(Collection<T> items, Function<T, JsonNode> each) {
    return MAPPER.createArrayNode().addAll(items.stream().map(each).toList());
  }

  public static ArrayNode strings(Collection<String> texts) {
    return array(texts, JsonNodeFactory.instance::textNode);
  }

  /** An {@link IllegalArgumentException} if the text is not JSON. */
  public static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException failure) {
      throw new IllegalArgumentException("the text is not JSON, or is cut short", failure);
    }
  }

  public static ObjectNode parseObject(String text) {
    if (parse(text) instanceof ObjectNode object) {
      return object;
    }
    throw new IllegalArgumentException("the text is not a JSON object");
  }

  /** A record as the job writes it. */
  public static <T> String line(RecordWriter.Format<T> format, T value) {
    return new String(format.toBytes(value), StandardCharsets.UTF_8);
  }

  /** The word by which pages know a constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** An element of a page that holds data for its script. */
  public static String element(String id, JsonNode data) {
    try {
      // Without a '<', nothing in the data can end the element or open a comment.
      String text = MAPPER.writeValueAsString(data).replace("<", "\\u003c");
      return "<script type=\"application/json\" id=\"" + id + "\">" + text + "</script>\n";
    } catch (JsonProcessingException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
