package io.frtm.console.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.BatchVerdict;
import io.frtm.console.view.Assets;
import io.frtm.console.view.Json;
import io.frtm.core.data.InputException;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The routes. Every page is one frame with its first data inside, which its script then renews. */
public final class Server implements AutoCloseable {
  private static final int LONGEST_BODY = 65_536;
  private static final List<String> SCRIPTS =
      List.of(
          "words.js",
          "patch.js",
          "dialogs.js",
          "alarm-list.js",
          "masthead.js",
          "plant-page.js",
          "list-pages.js",
          "batch-page.js",
          "variable-page.js",
          "main.js");

  private final Backend backend;
  private final Queries queries;
  private final String frame = Assets.text("web/page.html");
  private final Javalin javalin;

  private Server(Backend backend, Access access) {
    this.backend = backend;
    queries = new Queries(backend);
    javalin =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.http.maxRequestSize = LONGEST_BODY;
              config.http.prefer405over404 = true;
              // Pages are small or local, and compressing each second's data costs more than it
              // saves.
              config.http.compressionStrategy = CompressionStrategy.NONE;
              config.routes.before(new Guard(access)::check);
              addPages(config.routes);
              addActions(config.routes);
              addFiles(config.routes);
              addFailures(config.routes);
            });
  }

  public static Server start(Backend backend, Access access) {
    Server server = new Server(backend, access);
    String host = access.address().getHostAddress();
    try {
      server.javalin.start(host, access.port());
    } catch (JavalinException failure) {
      throw new InputException(
          "cannot listen on %s:%s: the port is in use, or the address is not this machine's; give another --port"
              .formatted(host, access.port()),
          failure);
    }
    return server;
  }

  public int port() {
    return javalin.port();
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private void addPages(RoutesConfig routes) {
    page(routes, "plant", "/", "/api/plant", queries::plant);
    page(routes, "alarms", "/alarms", "/api/open-alarms", queries::openAlarms);
    page(routes, "history", "/history", "/api/history", queries::history);
    page(routes, "batches", "/batches", "/api/batches", queries::batches);
    page(routes, "batch", "/batches/{run}", "/api/batches/{run}", queries::batch);
    page(
        routes,
        "variable",
        "/batches/{run}/variable",
        "/api/batches/{run}/variable",
        queries::variable);
    query(routes, "/api/batches/{run}/model", queries::model);
    query(routes, "/api/alarms", queries::alarms);
    query(routes, "/api/status", queries::status);
  }

  private void addActions(RoutesConfig routes) {
    Actions actions = new Actions(backend);
    Map.<String, Function<Context, JsonNode>>of(
            "/api/alarms/{id}/ack", actions::acknowledge,
            "/api/alarms/{id}/shelve", actions::shelve,
            "/api/alarms/{id}/unshelve", actions::unshelve,
            "/api/returned-alarms/ack", actions::acknowledgeReturned,
            "/api/notices/{id}/ack", actions::acknowledgeNotice,
            "/api/batches/{run}/verdict", actions::judge)
        .forEach(
            (path, action) -> routes.post(path, request -> send(request, action.apply(request))));
  }

  private void addFiles(RoutesConfig routes) {
    String styles = Assets.styles("web", List.of("console.css"));
    String scripts =
        Assets.library()
            + "\n(() => {\n\"use strict\";"
            + Assets.scripts("web", SCRIPTS)
            + "})();\n";
    routes.get(Guard.HEALTH_PATH, request -> send(request, "text/plain", "ok\n"));
    routes.get("/console.css", request -> send(request, "text/css", styles));
    routes.get("/console.js", request -> send(request, "text/javascript", scripts));
    routes.get(
        "/export/labels.csv",
        request ->
            send(
                request,
                "text/csv",
                VerdictFiles.labels(backend.database().read(BatchVerdict::all))));
    routes.get(
        "/export/exclude.txt",
        request ->
            send(
                request,
                "text/plain",
                VerdictFiles.exclusions(backend.database().read(BatchVerdict::all))));
  }

  private static void addFailures(RoutesConfig routes) {
    routes.exception(
        HttpResponseException.class,
        (refusal, request) ->
            refuse(request, refusal.getStatus(), String.valueOf(refusal.getMessage())));
    routes.exception(
        Exception.class,
        (failure, request) -> refuse(request, 500, "The console failed: " + failure));
  }

  private void page(
      RoutesConfig routes, String view, String path, String source, Queries.Query query) {
    query(routes, source, query);
    Queries.Query first =
        (request, items) -> {
          ObjectNode json =
              Json.object()
                  .put("view", view)
                  .put("source", path.contains("{") ? "/api" + request.path() : source);
          json.set("status", queries.status(request, items));
          return json.set("data", query.answer(request, items));
        };
    routes.get(
        path,
        request ->
            send(
                request,
                "text/html",
                frame.replace("<!-- data -->", Json.element("first", answer(request, first)))));
  }

  private void query(RoutesConfig routes, String path, Queries.Query query) {
    routes.get(path, request -> send(request, answer(request, query)));
  }

  private JsonNode answer(Context request, Queries.Query query) {
    return backend.database().read(sql -> query.answer(request, new Items(backend, sql)));
  }

  private static void refuse(Context request, int status, String message) {
    request.status(status);
    if (request.path().startsWith("/api/")) {
      send(request, Json.object().put("error", message));
    } else {
      send(request, "text/plain", message + "\n");
    }
  }

  private static void send(Context request, JsonNode json) {
    send(request, "application/json", json.toString());
  }

  private static void send(Context request, String type, String body) {
    request.contentType(type + "; charset=utf-8").result(body.getBytes(StandardCharsets.UTF_8));
  }
}
