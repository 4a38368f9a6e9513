package io.frtm.console;

import static io.frtm.console.Desk.cleared;
import static io.frtm.console.Desk.ended;
import static io.frtm.console.Desk.raised;
import static io.frtm.console.Desk.score;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Origin;
import io.frtm.core.data.SampleTime;
import io.frtm.input.Label;
import io.frtm.input.Labels;
import io.frtm.input.message.MessageParser;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmHandlingTest {
  @TempDir Path folder;
  private Desk desk;

  @BeforeEach
  void start() {
    desk = new Desk(folder);
  }

  @AfterEach
  void stop() {
    desk.close();
  }

  @Test
  void anAlarmIsOpenUntilItIsBothOverAndAcknowledged() {
    desk.take(raised("a", "B1", 1), raised("b", "B2", 1));
    assertThat(states()).containsExactly("unacknowledged", "unacknowledged");

    assertThat(desk.post("/api/alarms/a/ack", "{'comment': 'valve é', 'by': 'shift 2'}"))
        .isEqualTo(200);
    desk.take(cleared("b-", "B2", 2));
    assertThat(states()).containsExactly("returned", "acknowledged");

    desk.post("/api/alarms/a/ack", "{'comment': 'second look'}");
    desk.post("/api/returned-alarms/ack", "");
    desk.take(ended("end", "B1", 3));
    desk.close();
    desk = new Desk(folder);
    desk.take(raised("a", "B1", 1));

    assertThat(states()).containsExactly("closed", "closed");
    assertThat(desk.column("/api/alarms", "comment")).containsExactly("", "valve é");
    assertThat(desk.column("/api/alarms", "acknowledged_by"))
        .containsExactly("operator", "shift 2");
    assertThat(desk.column("/api/history", "action"))
        .containsExactly(
            "ended with its batch",
            "acknowledged",
            "commented",
            "cleared",
            "acknowledged",
            "raised",
            "raised");
    assertThat(desk.get("/api/open-alarms").get("open")).isEmpty();
  }

  @Test
  void anAlarmAboutAStageOutlastsTheClearingOfAnotherPaceAlarm() {
    desk.take(
        raised("slow", "B1", 1).put("cause", "pace"),
        raised("stage", "B1", 2)
            .put("cause", "pace")
            .put("stage", "cure")
            .put("detail", "cure was skipped"),
        cleared("-", "B1", 3).put("cause", "pace"));

    assertThat(states()).containsExactly("unacknowledged", "returned");
    assertThat(desk.column("/api/alarms", "summary").get(0)).isEqualTo("cure was skipped");
    assertThat(desk.get("/api/batches/1").at("/summary/alarms").findValuesAsText("to"))
        .containsExactly("3.0", "null");
  }

  @Test
  void aShelfCoversTheSameAlarmWhenItComesBackAndNoOther() {
    desk.take(raised("a", "B1", 1));
    assertThat(desk.post("/api/alarms/a/shelve", "{'minutes': 60}")).isEqualTo(200);
    desk.take(
        cleared("a-", "B1", 2),
        raised("again", "B1", 3),
        raised("other batch", "B2", 3),
        raised("other cause", "B1", 4).put("cause", "overrun"));
    assertThat(states()).containsExactly("unacknowledged", "unacknowledged", "shelved", "shelved");
    assertThat(desk.get("/api/status").get("alarms").toString())
        .isEqualTo("{\"unacknowledged\":2,\"acknowledged\":0,\"returned\":0,\"shelved\":2}");

    desk.post("/api/alarms/again/unshelve", "");
    assertThat(states()).endsWith("unacknowledged", "returned");
  }

  @Test
  void pagesListEverythingOnceWhileMoreArrives() {
    desk.take(
        IntStream.range(0, 1100)
            .mapToObj(i -> raised("a" + i, "B" + i, 1))
            .toArray(JsonNode[]::new));
    for (String list : List.of("/api/batches", "/api/alarms")) {
      JsonNode first = desk.get(list + "?limit=5000");
      desk.take(raised("new" + list, "new" + list, 1));
      JsonNode second = desk.get(list + "?limit=1000&cursor=" + first.get("next").asText());

      assertThat(first.get("items")).hasSize(1000);
      assertThat(second.get("next").isNull()).isTrue();
      assertThat(
              Stream.of(first, second).flatMap(page -> page.findValuesAsText("batch_id").stream()))
          .filteredOn(id -> id.startsWith("B"))
          .hasSize(1100)
          .doesNotHaveDuplicates();
    }
    assertThat(desk.column("/api/batches?q=b109", "batch_id")).hasSize(11);
  }

  @Test
  void refusesWhatMakesNoSenseAndSaysWhy() {
    desk.take(raised("a", "B1", 1));

    assertThat(desk.post("/api/alarms/unknown/ack", "{}")).isEqualTo(404);
    for (String body :
        List.of("comment", "[]", "{'comment': 5}", "{'comment': '" + "x".repeat(2001) + "'}")) {
      assertThat(desk.post("/api/alarms/a/ack", body)).isEqualTo(400);
    }
    assertThat(desk.post("/api/alarms/a/shelve", "{'minutes': 0}")).isEqualTo(400);
    assertThat(desk.post("/api/batches/1/verdict", "{'faulty': false}")).isEqualTo(409);
    assertThat(desk.send("GET", "/api/alarms/a/ack", "").statusCode()).isEqualTo(405);
    assertThat(desk.send("GET", "/api/batches?limit=-1", "").body()).contains("'limit' must be");
    assertThat(desk.send("GET", "/batches/x", "").statusCode()).isEqualTo(404);
    assertThat(states()).containsExactly("unacknowledged");
  }

  @Test
  void verdictsBecomeFilesThatTheOtherCommandsRead() throws IOException {
    desk.take(ended("1", "B1", 1), ended("2", "=B,2", 1), ended("3", "B3", 1));
    desk.post("/api/batches/1/verdict", "{'faulty': true, 'comment': 'by mistake'}");
    desk.post("/api/batches/1/verdict", "{'faulty': false}");
    desk.post("/api/batches/2/verdict", "{'faulty': true, 'comment': '=leak, at the seal'}");
    assertThat(desk.post("/api/batches/3/verdict", "{'faulty': true}")).isEqualTo(400);

    Path labels =
        Files.writeString(
            folder.resolve("labels.csv"), desk.send("GET", "/export/labels.csv", "").body());
    assertThat(Labels.read(InputFiles.of(labels), ReadOptions.defaults()).values())
        .containsExactlyInAnyOrder(
            new Label("B1", Label.Truth.NORMAL, null, null),
            new Label("=B,2", Label.Truth.FAULTY, "=leak, at the seal", null));
    assertThat(labels).content().doesNotContainPattern("(?m)(^|,)\"?=");
    assertThat(desk.send("GET", "/export/exclude.txt", "").body()).isEqualTo("=B,2\n");
  }

  @Test
  void aBatchWhoseScoresHaveStoppedIsNeverCalledNormal() {
    long now = System.currentTimeMillis();
    desk.takeAt(now - 301_000, score("quick@R1", 0, 0.2));
    desk.takeAt(now - 300_000, score("quick@R1", 1, 0.2));
    assertThat(desk.get("/api/status").get("blind").asText()).contains("may have stopped");

    desk.takeAt(now - 900_000, score("slow@R2", 0, 0.2));
    desk.takeAt(now - 300_000, score("slow@R2", 1, 0.2));
    desk.take(
        score("blank@R3", 0, 0.2).put("status", "unscored"),
        raised("a", "hot@R4", 1),
        ended("e", "done@R5", 1));
    JsonNode plant = desk.get("/api/plant");

    assertThat(desk.get("/api/status").get("blind").isNull()).isTrue();
    assertThat(plant.get("batches"))
        .map(run -> run.get("unit").asText() + " " + run.get("state").asText())
        .containsExactly("R4 alarm", "R1 no_data", "R3 not_watched", "R2 normal");
    assertThat(plant.get("idle").findValuesAsText("unit")).containsExactly("R5");
  }

  @Test
  void aVariablesPageKeepsASpikeAmongManySamplesAndZoomsToEachOne() {
    MessageParser parser = new MessageParser(ReadOptions.defaults());
    desk.console.take(
        intake -> {
          for (int i = 0; i < 10_000; i++) {
            long position = i;
            String message =
                "{\"batch_id\":\"B1\",\"time\":%s,\"values\":{\"x\":%s}}"
                    .formatted(i, i == 4321 ? 99 : i % 7);
            parser.parseText(
                message, Origin.ofLine("t", i), sample -> intake.sample(sample, position, 1), null);
            // The job rejected the last one.
            Desk.takeIn(intake, score("B1", Math.min(i, 9998), 0.2), 1);
          }
        });

    JsonNode all = desk.get("/api/batches/1/variable?name=x").get("raw");
    assertThat(all.get("count").asInt()).isEqualTo(9999);
    assertThat(all.get("values"))
        .hasSizeLessThanOrEqualTo(4000)
        .map(JsonNode::asInt)
        .containsOnlyOnce(99);
    assertThat(desk.get("/api/batches/1/variable?name=x&from=4320&to=4322").at("/raw/values"))
        .map(JsonNode::asInt)
        .containsExactly(1, 99, 3);
  }

  @Test
  void aStaleModelIsShownUntilItIsAcknowledgedOrReplaced() {
    desk.take(score("B1", 0, 0.2));
    for (String model : List.of("m", "retired")) {
      Notice notice =
          new Notice(
              model,
              Notice.MODEL_STALE,
              model,
              SampleTime.ofWhole(0),
              "B0",
              List.of(),
              List.of(),
              "drift");
      desk.console.take(intake -> intake.notice(notice, 1));
    }
    assertThat(desk.get("/api/status").get("notices").findValuesAsText("id")).containsExactly("m");

    assertThat(desk.post("/api/notices/m/ack", "")).isEqualTo(200);
    assertThat(desk.get("/api/status").get("notices")).isEmpty();
  }

  private List<String> states() {
    return desk.column("/api/alarms", "state");
  }
}
