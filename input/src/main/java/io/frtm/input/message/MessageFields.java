package io.frtm.input.message;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Role;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.Reasons;
import io.frtm.input.text.SituationText;
import io.frtm.input.text.VariableNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of one JSON message, still as text. An absent field is empty. */
public final class MessageFields {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // Python writes NaN and Infinity without quotes.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .build();

  public final List<String> names = new ArrayList<>();
  public final List<String> values = new ArrayList<>();
  public String batchId = "";
  public String time = "";
  public boolean timeIsNumber;
  String batchStart = "";
  boolean batchStartIsNumber;
  public String recipe = "";
  public String stage = "";
  public String unit = "";
  boolean held;
  boolean end;
  public @Nullable Problem problem;
  private boolean hasValues;

  private MessageFields() {}

  public static MessageFields read(String json, ReadOptions options) {
    MessageFields message = new MessageFields();
    try (JsonParser parser = JSON.createParser(json)) {
      message.readObject(parser, options);
    } catch (StreamConstraintsException excess) {
      message.fail(
          new Problem(
              Reasons.TOO_LARGE,
              "the message passes a limit: it nests deeper than "
                  + Limits.NESTING
                  + " levels, or has an overlong number or name"));
    } catch (IOException failure) {
      String cause =
          failure instanceof JsonProcessingException syntax ? syntax.getOriginalMessage() : "";
      message.undecodable("the message is not valid JSON: " + Texts.quote(cause));
    }
    return message;
  }

  private void readObject(JsonParser parser, ReadOptions options) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      undecodable("the message is not a JSON object");
      return;
    }
    for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      switch (meaning(field, options)) {
        case "batch_id" -> batchId = scalar(parser, field);
        case "recipe" -> recipe = scalar(parser, field);
        case "values" -> readValues(parser);
        case "stage" -> stage = label(parser);
        case "unit" -> unit = label(parser);
        case "held" -> held = token.isScalarValue() && SituationText.isHeld(parser.getText());
        case "end" -> readEnd(token);
        case "time" -> {
          time = scalar(parser, field);
          timeIsNumber = token.isNumeric();
        }
        case "batch_start" -> {
          batchStart = scalar(parser, field);
          batchStartIsNumber = token.isNumeric();
        }
        default -> {}
      }
      parser.skipChildren();
    }
    if (parser.nextToken() != null) {
      undecodable("more text follows the JSON object");
    }
    stage = stage.isEmpty() ? valueNamed(options.stageColumn()) : stage;
    unit = unit.isEmpty() ? valueNamed(options.unitColumn()) : unit;
    fail(Problem.withBatchId(batchId));
    fail(Problem.withLength("recipe", recipe));
    if (!hasValues && !end) {
      undecodable("the message has neither a \"values\" object nor \"end\": true");
    }
  }

  /** Another spelling stands in for a field only while the message has not given it. */
  private String meaning(String field, ReadOptions options) {
    if (field.equals(options.batchColumn())) {
      return "batch_id";
    }
    if (field.equals(options.timeColumn())) {
      return "time";
    }
    if (isNamed(field, options.stageColumn(), "stage")) {
      return "stage";
    }
    if (isNamed(field, options.unitColumn(), "unit")) {
      return "unit";
    }
    return switch (field) {
      case "stage" -> stage.isEmpty() && !Role.NO_COLUMN.equals(options.stageColumn()) ? field : "";
      case "unit" -> unit.isEmpty() && !Role.NO_COLUMN.equals(options.unitColumn()) ? field : "";
      case "batch_id" -> options.batchColumn() == null || batchId.isEmpty() ? field : "";
      case "time" -> options.timeColumn() == null || time.isEmpty() ? field : "";
      case "values", "end", "held", "recipe", "batch_start" -> field;
      default ->
          switch (VariableNames.key(field)) {
            case "batchid" -> batchId.isEmpty() ? "batch_id" : "";
            case "time", "timestamp" -> time.isEmpty() ? "time" : "";
            case "batchstart" -> batchStart.isEmpty() ? "batch_start" : "";
            default -> "";
          };
    };
  }

  private static boolean isNamed(String field, @Nullable String given, String usual) {
    return !Role.NO_COLUMN.equals(given) && field.equalsIgnoreCase(given == null ? usual : given);
  }

  /** An option may name one of the values, as it may name a table's column of numbers. */
  private String valueNamed(@Nullable String given) {
    int position = given == null || given.equals(Role.NO_COLUMN) ? -1 : names.indexOf(given);
    return position < 0 || values.get(position).length() > Limits.NAME_LENGTH
        ? ""
        : values.get(position);
  }

  /** A stage or a unit of another shape is some other field of that name, and costs no sample. */
  private static String label(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    boolean fits = token == JsonToken.VALUE_STRING || token.isNumeric();
    return fits && parser.getTextLength() <= Limits.NAME_LENGTH ? Texts.trim(parser.getText()) : "";
  }

  private void readEnd(JsonToken token) {
    end = token == JsonToken.VALUE_TRUE;
    if (!token.isBoolean() && token != JsonToken.VALUE_NULL) {
      undecodable("\"end\" is neither true nor false");
    }
  }

  private void readValues(JsonParser parser) throws IOException {
    hasValues = parser.currentToken() == JsonToken.START_OBJECT;
    if (!hasValues) {
      if (parser.currentToken() != JsonToken.VALUE_NULL) {
        undecodable("\"values\" is not an object");
      }
      return;
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      fail(Problem.withLength("name of a value", name));
      names.add(name);
      // PI gives a bad value as an object.
      boolean absent = token.isStructStart() || token == JsonToken.VALUE_NULL;
      values.add(absent ? "" : Texts.trim(parser.getText()));
      parser.skipChildren();
    }
    if (names.size() > Limits.VARIABLES) {
      String limit = Texts.count(Limits.VARIABLES, "variable");
      fail(new Problem(Reasons.TOO_LARGE, "the message has more than the limit of " + limit));
    }
  }

  private String scalar(JsonParser parser, String field) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_STRING || token.isNumeric()) {
      return Texts.trim(parser.getText());
    }
    if (token != JsonToken.VALUE_NULL) {
      undecodable(Texts.quote(field) + " is neither text nor a number");
    }
    return "";
  }

  private void undecodable(String detail) {
    fail(new Problem(Reasons.UNDECODABLE, detail));
  }

  private void fail(@Nullable Problem found) {
    problem = problem == null ? found : problem;
  }
}
