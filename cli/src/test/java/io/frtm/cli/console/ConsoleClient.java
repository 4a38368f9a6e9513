package io.frtm.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.console.view.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

/** Asks a console on this machine, as a script would. */
record ConsoleClient(int port) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  String url() {
    return "http://127.0.0.1:" + port;
  }

  boolean serves() throws InterruptedException {
    return succeeds(request("/healthz"));
  }

  /** Returns whether the console said that it has stored the acknowledgement. */
  boolean acknowledge(String id) throws InterruptedException {
    return succeeds(
        request("/api/alarms/" + id + "/ack")
            .POST(HttpRequest.BodyPublishers.ofString("{\"comment\": \"seen\"}")));
  }

  JsonNode get(String path) throws IOException, InterruptedException {
    return Json.parse(
        HTTP.send(request(path).build(), HttpResponse.BodyHandlers.ofString()).body());
  }

  /** The items of all of a list's pages. */
  List<JsonNode> all(String path) throws IOException, InterruptedException {
    List<JsonNode> items = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = get(path + "?limit=1000&cursor=" + cursor);
      page.get("items").forEach(items::add);
      cursor = page.get("next").textValue();
    }
    return items;
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url() + path));
  }

  private static boolean succeeds(HttpRequest.Builder request) throws InterruptedException {
    try {
      return HTTP.send(request.build(), HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException notThere) {
      return false;
    }
  }
}
