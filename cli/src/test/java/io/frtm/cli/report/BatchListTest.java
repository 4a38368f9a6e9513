package io.frtm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Browser;
import io.frtm.cli.Frtm;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The list of batches in Chromium, from a folder that has only scores and events. */
class BatchListTest {
  private static final Browser BROWSER = Browser.SHARED;
  private static final String IDS = "#batches td a";

  @TempDir static Path folder;
  private static Path page;

  @BeforeAll
  static void report() throws IOException {
    try (LiveRecords records = new LiveRecords(folder)) {
      for (int time = 0; time < 4; time++) {
        records.score("B2", time, 0.2);
        records.score("B10", time, 0.99996);
        records.score("B3", time, time);
        records.score("B4", time, 0.1);
        records.unscored("B5", time);
        records.score("B6", time, 2 * time);
      }
      records.raise("B3", 1, Cause.LEVEL);
      records.change("B3", 2, new AlarmChange.Cleared(Cause.LEVEL));
      records.raise("B4", 9, Cause.SILENT);
      records.raise("B6", 3, Cause.OVERRUN);
      records.end("B6", 3);
      records.score("B6", 0, 0.5);
    }
    page = Frtm.report(folder);
  }

  @Test
  void tellsOfAStaleModelAndPutsBatchesInRunningOrder(@TempDir Path other) throws IOException {
    try (LiveRecords records = new LiveRecords(other)) {
      for (int number : List.of(10, 2, 1)) {
        records.score("B" + number, 0, number / 20.0);
      }
    }
    Files.writeString(
        other.resolve("notices.jsonl"),
        """
        {"id":"n","type":"model_stale","model":"0123456789abcdef","time":0,"batch_id":"B2","detail":"<b>jacket</b> is high"}
        """);
    BROWSER.open(Frtm.report(other), "#order");

    assertThat(BROWSER.text(".notice"))
        .contains("01234567 has gone stale", "<b>jacket</b> is high", "--last");
    BROWSER.find(".plot").sendKeys(Keys.ARROW_RIGHT.toString().repeat(40));
    assertThat(BROWSER.text("output")).startsWith("B10: 0.5");
    BROWSER.assertClean();
  }

  @Test
  void putsTheWorstFirstAndNeverCallsAnUnjudgedBatchFine() {
    BROWSER.open(page, "");

    assertThat(BROWSER.texts(IDS))
        .containsExactly("B6", "B3", "B4", "B5", "B10", "B6 (use 2)", "B2");
    assertThat(BROWSER.texts("#batches .badge"))
        .startsWith("Alarm", "Alarm", "Went silent", "Not judged", "No alarm");
    assertThat(BROWSER.texts("#batches td:nth-child(3)"))
        .startsWith("6.00", "3.00", "0.10", "–", "0.99");
    assertThat(BROWSER.text(".finding"))
        .isEqualTo("First alarm at 3: running longer than good batches do.");
    assertThat(BROWSER.paintedCharts()).containsExactly("Alarm level", "T²", "SPE", "Progress");
    assertThat(BROWSER.text("main")).contains("lacks traces.jsonl");
    BROWSER.assertClean();
  }

  @Test
  void sortsFromTheKeyboardWithAbsentFiguresLast() {
    BROWSER.open(page, "");

    BROWSER.find("#batches th:nth-child(1) button").sendKeys(Keys.ENTER);
    assertThat(BROWSER.texts(IDS))
        .containsExactly("B2", "B3", "B4", "B5", "B6", "B6 (use 2)", "B10");
    BROWSER.find("#batches th:nth-child(3) button").sendKeys(Keys.ENTER, Keys.ENTER);
    assertThat(BROWSER.texts(IDS))
        .containsExactly("B4", "B2", "B6 (use 2)", "B10", "B3", "B6", "B5");
    assertThat(BROWSER.text("th[aria-sort=ascending]")).isEqualTo("Peak level");
  }

  @Test
  void filtersByResultAndByVariable() {
    BROWSER.open(page, "");

    BROWSER.find("option[value=alarm]").click();
    assertThat(BROWSER.texts(IDS)).containsExactly("B6", "B3");
    BROWSER.find("input[type=search]").sendKeys("OXYGEN");
    assertThat(BROWSER.texts(IDS)).containsExactly("B3");
    assertThat(BROWSER.text("[role=status]")).isEqualTo("1 of 7 batches");
  }

  @Test
  void stepsThroughEveryBatchWithTheArrowKeys() {
    BROWSER.open(page, "");
    List<String> listed = BROWSER.texts(IDS);

    for (String id : listed.subList(1, listed.size())) {
      BROWSER.find("#batches tbody").sendKeys(Keys.ARROW_DOWN);
      assertThat(BROWSER.text("#batch h2")).isEqualTo(id);
      BROWSER.assertClean();
    }
  }

  @Test
  void showsAnEpisodeWithItsEndAndItsContributions() {
    BROWSER.open(page, "#batch=B3");

    assertThat(BROWSER.text(".alarms summary")).isEqualTo("Level alarm at 1 cleared at 2");
    assertThat(BROWSER.texts(".contributions tr"))
        .containsExactly("oxygenlow75 %", "All the rest25 %");
  }

  @Test
  void drawsOnlyTheChosenOneOfManyBatches(@TempDir Path many) throws IOException {
    try (LiveRecords records = new LiveRecords(many)) {
      for (int batch = 0; batch < 1200; batch++) {
        for (int time = 0; time < 5; time++) {
          records.score("B" + batch, time, batch / 2000.0);
        }
      }
    }
    BROWSER.open(Frtm.report(many), "");
    assertThat(BROWSER.texts(IDS)).hasSize(1000).startsWith("B1199");
    assertThat(BROWSER.texts("canvas")).hasSize(4);

    BROWSER.find(".list .more").sendKeys(Keys.ENTER);
    assertThat(BROWSER.texts(IDS)).hasSize(1200).endsWith("B0");
  }
}
