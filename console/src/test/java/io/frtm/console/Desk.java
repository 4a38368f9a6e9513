package io.frtm.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.Intake;
import io.frtm.console.view.Json;
import io.frtm.core.output.RecordParser;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A console on a free port, fed with records that are written out by hand, and its client. */
public final class Desk implements AutoCloseable {
  public static final Path MODEL =
      Path.of(System.getProperty("frtm.root"), "testdata/v1/model.frtm");

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public final List<String> log = new CopyOnWriteArrayList<>();
  public final LiveConsole console;

  public Desk(Path data) {
    this(data, UnaryOperator.identity());
  }

  public Desk(Path data, UnaryOperator<ConsoleSettings> change) {
    console =
        LiveConsole.ofJob("test", MODEL, change.apply(ConsoleSettings.local(data, 0, log::add)));
  }

  /** A batch whose time counts from 0; {@code name} is "ID" or "ID@UNIT". */
  public static ObjectNode score(String name, double time, double level) {
    return place(name, time).put("status", "in_control").put("t2", level).put("alarm_level", level);
  }

  public static ObjectNode raised(String id, String name, double time) {
    ObjectNode event = event(id, "alarm_raised", name, time).put("cause", "level");
    event
        .putArray("contributions")
        .addObject()
        .put("name", "temp")
        .put("share", 0.9)
        .put("direction", "high");
    return event;
  }

  public static ObjectNode cleared(String id, String name, double time) {
    return event(id, "alarm_cleared", name, time).put("cause", "level");
  }

  public static ObjectNode ended(String id, String name, double time) {
    return event(id, "batch_ended", name, time).put("ended_by", "end_message");
  }

  public static void takeIn(Intake intake, JsonNode record, long at) {
    String line = record.toString();
    if (record.has("type")) {
      intake.event(RecordParser.event(line), line, at);
    } else {
      intake.score(RecordParser.score(line), at);
    }
  }

  public static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.call()) {
      assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
      Thread.sleep(30);
    }
  }

  public void take(JsonNode... records) {
    takeAt(System.currentTimeMillis(), records);
  }

  public void takeAt(long at, JsonNode... records) {
    console.take(intake -> Stream.of(records).forEach(record -> takeIn(intake, record, at)));
  }

  public JsonNode get(String path) {
    HttpResponse<String> answer = send("GET", path, "");
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return Json.parse(answer.body());
  }

  /** One field of each item of a list. */
  public List<String> column(String path, String field) {
    return get(path).get("items").valueStream().map(item -> item.path(field).asText()).toList();
  }

  public int post(String path, String body, String... headers) {
    return send("POST", path, body, headers).statusCode();
  }

  public HttpResponse<String> send(String method, String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + console.port() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    return HTTP.sendAsync(
            (headers.length == 0 ? request : request.headers(headers)).build(),
            HttpResponse.BodyHandlers.ofString())
        .join();
  }

  @Override
  public void close() {
    console.close();
  }

  private static ObjectNode event(String id, String type, String name, double time) {
    return place(name, time).put("id", id).put("type", type);
  }

  private static ObjectNode place(String name, double time) {
    String[] parts = name.split("@");
    ObjectNode record =
        Json.object()
            .put("batch_id", parts[0])
            .put("time", time)
            .put("elapsed", time)
            .put("model", "m");
    return parts.length > 1 ? record.put("unit", parts[1]) : record;
  }
}
