package io.frtm.console.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.AlarmTable;
import io.frtm.console.store.Journal;
import io.frtm.console.store.RunTable;
import io.frtm.console.store.Sql;
import io.frtm.console.store.StoredAlarm;
import io.frtm.console.store.StoredRun;
import io.frtm.console.view.Json;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The routes that only read. A page and its JSON route share one of these. */
final class Queries {
  private static final int MOST_ITEMS = 1000;
  private static final int ITEMS = 100;
  private static final int TILES = 48;

  private final Backend backend;

  /** Answers a request from one state of the database. */
  interface Query {
    JsonNode answer(Context request, Items items);
  }

  Queries(Backend backend) {
    this.backend = backend;
  }

  static StoredRun runOf(Context request, Sql sql) {
    String number = request.pathParam("run");
    return Optional.of(number)
        .filter(text -> text.matches("\\d{1,18}"))
        .flatMap(text -> RunTable.byId(sql, Long.parseLong(text)))
        .orElseThrow(
            () -> new NotFoundResponse("There is no such batch, or it is no longer kept."));
  }

  JsonNode status(Context request, Items items) {
    return StatusJson.of(backend, items).put("user", Guard.userOf(request));
  }

  JsonNode plant(Context request, Items items) {
    ObjectNode json = PlantJson.of(items, text(request, "q"), limit(request, TILES));
    RunTable.RunFilter ended = new RunTable.RunFilter("", false, false);
    return json.set(
        "ended", Json.array(RunTable.page(items.sql, ended, Long.MAX_VALUE, 8), items::run));
  }

  JsonNode batches(Context request, Items items) {
    RunTable.RunFilter filter =
        new RunTable.RunFilter(
            text(request, "q"),
            choice(request, "running"),
            Boolean.TRUE.equals(choice(request, "alarmed")));
    return page(
        request,
        (before, limit) -> RunTable.page(items.sql, filter, before, limit),
        run -> run.id,
        items::run);
  }

  JsonNode alarms(Context request, Items items) {
    return page(
        request,
        (before, limit) -> AlarmTable.page(items.sql, before, limit),
        StoredAlarm::sequence,
        items::alarm);
  }

  JsonNode openAlarms(Context request, Items items) {
    int limit = limit(request, ITEMS);
    ObjectNode json = Json.object();
    json.set("open", Json.array(AlarmTable.open(items.sql, items.now, limit), items::alarm));
    return json.set(
        "shelved", Json.array(AlarmTable.shelved(items.sql, items.now, limit), items::alarm));
  }

  JsonNode history(Context request, Items items) {
    return page(
        request,
        (before, limit) -> Journal.page(items.sql, before, limit),
        Journal.JournalLine::sequence,
        items::line);
  }

  JsonNode batch(Context request, Items items) {
    return detail(request, items).json();
  }

  JsonNode variable(Context request, Items items) {
    return detail(request, items)
        .withSamples(
            Objects.requireNonNullElse(request.queryParam("name"), ""),
            number(request, "from", Double.NEGATIVE_INFINITY),
            number(request, "to", Double.POSITIVE_INFINITY));
  }

  JsonNode model(Context request, Items items) {
    return detail(request, items).model();
  }

  private RunDetail detail(Context request, Items items) {
    return new RunDetail(items, runOf(request, items.sql), backend.models());
  }

  /** The cursor is the key of the last item, so new rows shift nothing on later pages. */
  private static <T> JsonNode page(
      Context request,
      BiFunction<Long, Integer, List<T>> rowsBefore,
      Function<T, Long> key,
      Function<T, JsonNode> item) {
    int limit = limit(request, ITEMS);
    List<T> rows = rowsBefore.apply(whole(request, "cursor", Long.MAX_VALUE), limit + 1);
    ObjectNode json = Json.object();
    json.set("items", Json.array(rows.subList(0, Math.min(limit, rows.size())), item));
    return json.put("next", rows.size() > limit ? key.apply(rows.get(limit - 1)).toString() : null);
  }

  private static int limit(Context request, int otherwise) {
    return (int) Math.min(MOST_ITEMS, whole(request, "limit", otherwise));
  }

  private static long whole(Context request, String name, long otherwise) {
    String text = text(request, name);
    if (!text.matches("([1-9]\\d{0,17})?")) {
      throw new BadRequestResponse("'" + name + "' must be a whole number above 0.");
    }
    return text.isEmpty() ? otherwise : Long.parseLong(text);
  }

  private static double number(Context request, String name, double otherwise) {
    try {
      return text(request, name).isEmpty() ? otherwise : Double.parseDouble(text(request, name));
    } catch (NumberFormatException failure) {
      throw new BadRequestResponse("'" + name + "' must be a number.");
    }
  }

  private static @Nullable Boolean choice(Context request, String name) {
    String text = text(request, name);
    if (!text.matches("|true|false")) {
      throw new BadRequestResponse("'" + name + "' must be true or false.");
    }
    return text.isEmpty() ? null : Boolean.valueOf(text);
  }

  private static String text(Context request, String name) {
    return Objects.requireNonNullElse(request.queryParam(name), "").strip();
  }
}
