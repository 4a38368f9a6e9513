package io.frtm.cli.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.cli.Browser;
import io.frtm.cli.Frtm;
import io.frtm.cli.monitor.Await;
import io.frtm.cli.report.Kettles;
import io.frtm.console.ConsoleSettings;
import io.frtm.console.LiveConsole;
import io.frtm.console.view.Json;
import io.frtm.core.data.Event;
import io.frtm.core.output.RecordParser;
import io.frtm.core.output.RecordWriter;
import io.frtm.core.output.RunFolder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The console in Chromium, fed piece by piece with the records of a real run. */
class ConsolePagesTest {
  private static final Browser BROWSER = Browser.SHARED;
  private static final String FAULTY = "</script><b>é釜</b>";

  @TempDir static Path folder;
  private static RunFolder run;

  @TempDir Path data;

  @BeforeAll
  static void monitor() throws IOException {
    BROWSER.driver();
    run = new RunFolder(Kettles.monitorPair(folder, FAULTY));
  }

  @AfterEach
  void leave() {
    BROWSER.open("about:blank");
  }

  @Test
  void aFaultAppearsIsAcknowledgedByKeyboardAndClearsWithoutAReload() throws Exception {
    List<Event> events = new ArrayList<>();
    run.forEachEvent(events::add);
    events.removeIf(event -> !event.batchId().equals(FAULTY));
    double raised = events.get(0).elapsed();
    String clearing =
        Json.parseObject(Json.line(RecordWriter::event, events.get(0)))
            .put("type", "alarm_cleared")
            .put("id", "clearing")
            .toString();

    try (LiveConsole console =
        LiveConsole.ofJob("kettles", folder, ConsoleSettings.local(data, 0, line -> {}))) {
      feed(console, -1, raised - 1);
      BROWSER.open(console.url());
      BROWSER.script("window.neverReloaded = true");
      assertThat(BROWSER.texts(".tile .badge")).containsExactly("●Normal", "●Normal");

      feed(console, raised - 1, raised);
      awaitTexts(".alarm-list .badge", "▲New");
      assertThat(BROWSER.text(".alarm-list .words")).startsWith(FAULTY + ": " + Kettles.HEAT);
      assertThat(BROWSER.texts(".tile h3, .tile .badge"))
          .containsExactly(FAULTY, "▲Alarm", "good", "●Normal");

      tabTo("Acknowledge");
      feed(console, raised, raised + 120);
      awaitRenewal();
      press(Keys.ENTER, "<i>valve</i>", Keys.TAB, "shift 2", Keys.ENTER);
      awaitTexts(".alarm-list .badge", "△Acknowledged");
      assertThat(BROWSER.text(".alarm-list .hint")).contains("by shift 2", "<i>valve</i>");

      console.take(
          intake ->
              intake.event(RecordParser.event(clearing), clearing, System.currentTimeMillis()));
      awaitTexts(".attention h2", "No open alarms");
      assertThat(BROWSER.texts(".tile .badge")).containsExactly("●Normal", "●Normal");
      assertThat(BROWSER.texts("main :is(b, img, script)")).isEmpty();
      BROWSER.assertClean();
    }
    awaitTexts(".tile .badge", "◆No data", "◆No data");
    assertThat(BROWSER.text(".blind")).contains("The console does not answer");
    assertThat(BROWSER.script("return window.neverReloaded")).isEqualTo(true);
  }

  @Test
  void leadsFromARunFoldersBatchToTheCulpritsRawSamplesAndTakesAVerdict() throws Exception {
    try (LiveConsole console =
        LiveConsole.ofFolder(run.path(), ConsoleSettings.local(data, 0, line -> {}))) {
      BROWSER.open(console.url());
      BROWSER.find(".alarm-list a").click();
      Await.until("the charts", () -> BROWSER.paintedCharts().contains(Kettles.FLOW));
      assertThat(BROWSER.paintedCharts())
          .containsSubsequence("Alarm level", Kettles.HEAT, Kettles.FLOW);

      tabTo("Faulty");
      press(Keys.ENTER, "steam leak", Keys.ENTER);
      awaitTexts(".verdict strong", "Faulty: steam leak");
      String batchPage = BROWSER.driver().getCurrentUrl();

      tabTo(Kettles.HEAT);
      press(Keys.ENTER);
      Await.until("the raw samples", () -> BROWSER.paintedCharts().equals(List.of(Kettles.HEAT)));
      int all = samplesInView();
      BROWSER.find(".plot").sendKeys("+");
      Await.until("the zoom", () -> samplesInView() < all);
      assertThat(samplesInView()).isCloseTo(all / 2, within(3));

      String variablePage = BROWSER.driver().getCurrentUrl();
      for (String page : List.of("/", "/alarms", "/batches", "/history", batchPage, variablePage)) {
        BROWSER.open(URI.create(console.url()).resolve(page).toString());
        BROWSER.setWidth(400);
        Await.until(
            page + " to fit",
            () ->
                BROWSER.script("return document.documentElement.scrollWidth <= 400").equals(true));
        assertThat(BROWSER.text("main")).contains(FAULTY);
        BROWSER.assertClean();
      }
    }
  }

  @Test
  void readsARunFolderAgainWhenItHasChangedAndKeepsAcknowledgements() throws Exception {
    ConsoleSettings settings = ConsoleSettings.local(data, 0, line -> {});
    JsonNode alarms;
    try (LiveConsole console = LiveConsole.ofFolder(run.path(), settings)) {
      ConsoleClient client = new ConsoleClient(console.port());
      alarms = client.get("/api/alarms").get("items");
      assertThat(client.acknowledge(alarms.at("/0/id").asText())).isTrue();
    }
    Files.writeString(run.path().resolve(RunFolder.EVENTS), "\n", StandardOpenOption.APPEND);

    try (LiveConsole console = LiveConsole.ofFolder(run.path(), settings)) {
      JsonNode again = new ConsoleClient(console.port()).get("/api/alarms").get("items");
      assertThat(again.findValues("id")).isEqualTo(alarms.findValues("id"));
      assertThat(again.at("/0/run").asInt()).isGreaterThan(alarms.at("/0/run").asInt());
      assertThat(again.at("/0/acknowledged").asBoolean()).isTrue();
    }
    LiveConsole.ofJob("live", folder, settings).close();
    assertThat(Frtm.run("console", run.path(), "--data", data).err())
        .contains("a live console's history");
  }

  /** Hands over what the job wrote about the samples after one time and up to another. */
  private static void feed(LiveConsole console, double after, double upTo) {
    long now = System.currentTimeMillis();
    console.take(
        intake -> {
          run.forEachEvent(
              event -> {
                if (event.elapsed() > after && event.elapsed() <= upTo && event.alarm() != null) {
                  intake.event(event, Json.line(RecordWriter::event, event), now);
                }
              });
          run.forEachScore(
              score -> {
                if (score.elapsed() > after && score.elapsed() <= upTo) {
                  intake.score(score, now);
                }
              });
        });
  }

  private static int samplesInView() {
    return Integer.parseInt(BROWSER.text("main .card > p.hint").split(" ")[0]);
  }

  private static void tabTo(String text) {
    for (int i = 0;
        !text.equals(BROWSER.script("return document.activeElement.textContent"));
        i++) {
      assertThat(i).as("presses of Tab to reach " + text).isLessThan(40);
      press(Keys.TAB);
    }
  }

  private static void press(CharSequence... keys) {
    new Actions(BROWSER.driver()).sendKeys(keys).perform();
  }

  private static void awaitRenewal() throws Exception {
    String before = BROWSER.text(".progress");
    Await.until("the next sample", () -> !BROWSER.text(".progress").equals(before));
  }

  private static void awaitTexts(String selector, String... texts) throws Exception {
    Await.until(
        selector + " to read " + List.of(texts),
        () -> BROWSER.texts(selector).equals(List.of(texts)));
  }
}
