package io.frtm.console.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.console.store.Act;
import io.frtm.console.store.AlarmTable;
import io.frtm.console.store.BatchVerdict;
import io.frtm.console.store.NoticeTable;
import io.frtm.console.store.Sql;
import io.frtm.console.store.StoredAlarm;
import io.frtm.console.store.StoredRun;
import io.frtm.console.view.Json;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BiConsumer;

/** The routes by which people change something. Each answers once the change is on the disk. */
final class Actions {
  private static final int LONGEST_COMMENT = 2000;
  private static final int LONGEST_NAME = 100;
  private static final Duration LONGEST_SHELF = Duration.ofDays(7);

  private final Backend backend;

  Actions(Backend backend) {
    this.backend = backend;
  }

  JsonNode acknowledge(Context request) {
    Act act = actOf(request);
    return onAlarm(request, (sql, alarm) -> AlarmTable.acknowledge(sql, alarm, act));
  }

  JsonNode shelve(Context request) {
    Act act = actOf(request);
    JsonNode minutes = bodyOf(request).path("minutes");
    if (!minutes.isInt() || minutes.asInt() < 1 || minutes.asInt() > LONGEST_SHELF.toMinutes()) {
      throw new BadRequestResponse(
          "'minutes' must be a whole number from 1 to " + LONGEST_SHELF.toMinutes() + ".");
    }
    return onAlarm(
        request,
        (sql, alarm) -> AlarmTable.shelve(sql, alarm, Duration.ofMinutes(minutes.asInt()), act));
  }

  JsonNode unshelve(Context request) {
    Act act = actOf(request);
    return onAlarm(request, (sql, alarm) -> AlarmTable.unshelve(sql, alarm, act));
  }

  JsonNode acknowledgeReturned(Context request) {
    Act act = actOf(request);
    long seenAt = Math.min(act.at(), bodyOf(request).path("seen_at").asLong(act.at()));
    backend.database().write(sql -> AlarmTable.acknowledgeReturned(sql, seenAt, act));
    return Json.object();
  }

  JsonNode acknowledgeNotice(Context request) {
    Act act = actOf(request);
    backend
        .database()
        .write(
            sql -> {
              if (!NoticeTable.acknowledge(sql, request.pathParam("id"), act)) {
                throw new NotFoundResponse("There is no such notice.");
              }
            });
    return Json.object();
  }

  JsonNode judge(Context request) {
    Act act = actOf(request);
    JsonNode faulty = bodyOf(request).path("faulty");
    if (!faulty.isBoolean()) {
      throw new BadRequestResponse("'faulty' must be true or false.");
    }
    if (faulty.asBoolean() && act.comment().isEmpty()) {
      throw new BadRequestResponse("Say in the comment what was wrong with the batch.");
    }
    StoredRun run = backend.database().read(sql -> Queries.runOf(request, sql));
    if (run.running()) {
      throw new ConflictResponse("The batch is still running; judge it when it has ended.");
    }
    backend.database().write(sql -> BatchVerdict.give(sql, run, faulty.asBoolean(), act));
    return backend.database().read(sql -> new Items(backend, sql).run(run));
  }

  private JsonNode onAlarm(Context request, BiConsumer<Sql, StoredAlarm> change) {
    backend.database().write(sql -> change.accept(sql, alarmOf(request, sql)));
    return backend.database().read(sql -> new Items(backend, sql).alarm(alarmOf(request, sql)));
  }

  private static StoredAlarm alarmOf(Context request, Sql sql) {
    return AlarmTable.byId(sql, request.pathParam("id"))
        .orElseThrow(() -> new NotFoundResponse("There is no such alarm."));
  }

  /** Only where nobody signs in may a request say who it is from. */
  private static Act actOf(Context request) {
    JsonNode body = bodyOf(request);
    String claimed = text(body, "by", LONGEST_NAME);
    String person =
        Objects.requireNonNullElse(Guard.userOf(request), claimed.isEmpty() ? "operator" : claimed);
    return new Act(person, System.currentTimeMillis(), text(body, "comment", LONGEST_COMMENT));
  }

  private static JsonNode bodyOf(Context request) {
    String body = new String(request.bodyAsBytes(), StandardCharsets.UTF_8);
    try {
      return body.isBlank() ? Json.object() : Json.parseObject(body);
    } catch (IllegalArgumentException failure) {
      throw new BadRequestResponse(
          "The body must be a JSON object, such as {\"comment\": \"...\"}.");
    }
  }

  private static String text(JsonNode body, String field, int longest) {
    JsonNode text = body.path(field);
    if (!body.hasNonNull(field)) {
      return "";
    }
    if (!text.isTextual() || text.asText().length() > longest) {
      throw new BadRequestResponse(
          "'%s' must be text of at most %s characters.".formatted(field, longest));
    }
    return text.asText().strip();
  }
}
