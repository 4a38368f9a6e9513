package io.frtm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.message.MessageParser;
import io.frtm.input.message.MessageWriter;
import io.frtm.input.options.Limits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
  private static final Origin ORIGIN = new Origin("frtm.samples", 2, 41);
  private static final String GOOD =
      "{\"batch_id\":\"B17\",\"time\":4.2,\"values\":{\"oxygen\":1.09,\"ph\":null}}";

  private final MessageParser parser =
      new MessageParser(Reading.DEFAULTS.withMissing(List.of("-9999")));
  private final List<Sample> samples = new ArrayList<>();
  private final List<Rejection> rejections = new ArrayList<>();

  private void parse(String message) {
    parser.parse(message.getBytes(StandardCharsets.UTF_8), ORIGIN, samples::add, rejections::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GOOD,
        "{\"batch_id\":\"B17\",\"time\":98.6,\"end\":true}",
        "{\"batch_id\":\"ä\\\"\",\"time\":1774655940000000001,\"values\":{\"x\":1.0E-300},\"end\":true}",
        "{\"batch_id\":\"B\",\"time\":\"2026-03-27T10:00:00.000000001Z\",\"recipe\":\"ale\",\"batch_start\":\"2026-03-27T09:00:00Z\",\"values\":{}}"
      })
  void aMessageIsWrittenAsItWasRead(String message) {
    parse(message);
    assertThat(new String(MessageWriter.toJson(samples.get(0)), StandardCharsets.UTF_8))
        .isEqualTo(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "NaN",
        "-Infinity",
        "1e999",
        "-9999.0",
        "true",
        "[1]",
        "\"Bad Input\"",
        "\"1,234\"",
        "{\"Name\":\"I/O Timeout\",\"Value\":246}"
      })
  void aValueThatIsNoNumberIsAGap(String value) {
    parse("{\"batch_id\":\"B\",\"time\":0,\"values\":{\"x\":" + value + ",\"y\":2}}");
    assertThat(Arrays.toString(samples.get(0).values())).isEqualTo("[NaN, 2.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      not json                                                   | undecodable
      [1]                                                        | undecodable
      {"batch_id":"B","time":0,"values":{"x":1                   | undecodable
      {"batch_id":"B","time":0,"values":{"x":1}} {}              | undecodable
      {"batch_id":"B","time":0,"values":{"x":1,"x":2}}           | undecodable
      {"batch_id":"B","time":0,"values":[1]}                     | undecodable
      {"batch_id":"B","time":0,"end":"yes"}                      | undecodable
      {"batch_id":"B","time":0}                                  | undecodable
      {"time":0,"values":{"x":1}}                                | bad_batch_id
      {"batch_id":"B","values":{"x":1}}                          | bad_time
      {"batch_id":"B","time":NaN,"values":{"x":1}}               | bad_time
      {"batch_id":"B","time":"01/02/2026 10:00","values":{}}     | bad_time
      {"batch_id":"B","time":0,"batch_start":"soon","values":{}} | bad_time
      {"batch_id":"B","time":"0001-01-01T00:00:00Z","values":{}} | impossible_time
      """)
  void aBadMessageIsRejectedAndTheNextSurvives(String message, String reason) {
    parse(message);
    parse(GOOD);
    assertThat(rejections)
        .extracting(Rejection::reason, Rejection::source, Rejection::received)
        .containsExactly(tuple(reason, ORIGIN, message));
    assertThat(samples).extracting(Sample::batchId).containsExactly("B17");
  }

  @Test
  void aMessageWithoutAValueOrInAnotherEncodingIsRejected() {
    parser.parse(null, ORIGIN, samples::add, rejections::add);
    parser.parse(
        GOOD.replace("B17", "Bä").getBytes(StandardCharsets.ISO_8859_1),
        ORIGIN,
        samples::add,
        rejections::add);
    assertThat(rejections)
        .extracting(Rejection::reason)
        .containsExactly("null_message", "undecodable");
    assertThat(samples).isEmpty();
  }

  @Test
  void aMessagePastALimitIsRejectedAndOneAtItIsNot() {
    for (int excess = 0; excess < 2; excess++) {
      parse(GOOD + " ".repeat(Limits.RECORD_BYTES - GOOD.length() + excess));
      parse(GOOD.replace("B17", "B".repeat(Limits.NAME_LENGTH + excess)));
      int levels = Limits.NESTING - 2 + excess;
      parse(GOOD.replace("null", "[".repeat(levels) + "]".repeat(levels)));
      parse(
          GOOD.replace(
              "\"ph\":null",
              IntStream.range(1, Limits.VARIABLES + excess)
                  .mapToObj(i -> "\"v" + i + "\":1")
                  .collect(Collectors.joining(","))));
    }
    assertThat(samples).hasSize(4);
    assertThat(rejections)
        .hasSize(4)
        .allMatch(
            rejection ->
                rejection.reason().equals("too_large") && rejection.detail().contains("limit"));
  }
}
