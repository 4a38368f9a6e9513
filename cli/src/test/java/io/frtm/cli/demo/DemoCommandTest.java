package io.frtm.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.cli.Browser;
import io.frtm.cli.Frtm;
import io.frtm.cli.monitor.Await;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.input.Label;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
  private static final Browser BROWSER = Browser.SHARED;

  @TempDir static Path demo;
  private static String out;

  @TempDir Path folder;

  @BeforeAll
  static void runTheDemo() throws IOException {
    Files.writeString(demo.resolve("notes.txt"), "mine");
    out = Frtm.succeed("demo", "--out", demo).out();
  }

  @Test
  void findsTheFaultsAndShowsCommandsThatRepeatIt() throws IOException {
    List<String> lines = out.lines().toList();
    assertThat(demo.resolve("notes.txt")).hasContent("mine");
    assertThat(out)
        .contains("Open the report in a browser: " + demo.resolve("report.html"))
        .containsPattern("Faulty batches caught: [78] of 8")
        .containsPattern("frozen-0001, after [\\d.]+ min: \\w+ frozen")
        .containsPattern("skipped-stage-0001, after [\\d.]+ min: .*cure");
    List<String> commands = lines.stream().filter(line -> line.startsWith("$ frtm ")).toList();
    assertThat(commands)
        .map(line -> line.split(" ")[2])
        .containsExactly("simulate", "train", "monitor", "report", "evaluate");
    String report = Files.readString(demo.resolve("report.html"));
    Files.delete(demo.resolve("report.html"));
    for (String command : commands.subList(2, commands.size())) {
      Frtm.succeed((Object[]) command.substring("$ frtm ".length()).split(" "));
    }
    assertThat(demo.resolve("report.html")).hasContent(report);
  }

  @Test
  void itsReportShowsAQuickFaultsSamplesTheForecastAndTheExpectedCourse() {
    BROWSER.open(demo.resolve("report.html"), "#batch=oscillating-0001");

    assertThat(BROWSER.text(".finding")).matches("First alarm at .*, in \\w+: \\w+ oscillating .*");
    assertThat(BROWSER.text("#batch h2")).matches("oscillating-0001 on R\\d");
    assertThat(BROWSER.text("#batch .facts")).containsPattern("viscosity, forecast\\d+");
    assertThat(BROWSER.paintedCharts())
        .contains("viscosity at the end, as forecast")
        .anyMatch(title -> title.endsWith(": the samples around the alarm"));
    BROWSER.find(".course input").click();
    assertThat(readouts("temp")).anyMatch(text -> text.contains("(expected: "));
    BROWSER.assertClean();

    BROWSER.open(demo.resolve("report.html"), "#order&stage=feed");
    assertThat(BROWSER.paintedCharts()).contains("Peak alarm level", "jacket");
    BROWSER.assertClean();
  }

  /** Each unit's pressure has a zero of its own, and each batch its own waits. */
  @Test
  void goodBatchesLieMostlyInTheBandThatIsDrawnForTheirStageAndUnit() {
    List<Boolean> inside = new ArrayList<>();
    for (int batch = 1; batch <= 6; batch++) {
      BROWSER.open(demo.resolve("report.html"), "#batch=good-000" + batch);
      Stream.of("temp", "pressure")
          .flatMap(variable -> readouts(variable).stream())
          .map(Pattern.compile(": (\\S+) \\(good: (\\S+) to (\\S+)\\), \\w+")::matcher)
          .filter(Matcher::find)
          .map(
              found -> IntStream.of(2, 1, 3).mapToObj(i -> Double.valueOf(found.group(i))).toList())
          .forEach(row -> inside.add(row.equals(row.stream().sorted().toList())));
    }
    assertThat(inside).hasSizeGreaterThan(200);
    assertThat(inside).filteredOn(yes -> yes).hasSizeGreaterThan(inside.size() * 3 / 4);
  }

  /** What a chart reads out at twenty places across it. */
  @SuppressWarnings("unchecked")
  private static List<String> readouts(String title) {
    return (List<String>)
        BROWSER.script(
            """
            const figure = [...document.querySelectorAll("figure")].find((each) => each.querySelector("span").textContent === arguments[0]);
            const press = (key, times) => [...Array(times)].forEach(() => figure.querySelector(".plot").dispatchEvent(new KeyboardEvent("keydown", { key })));
            press("ArrowLeft", 51);
            return [...Array(20)].map(() => (press("ArrowRight", 5), figure.querySelector("output").textContent));
            """,
            title);
  }

  /** What --live does once it has trained, which is the costly part. */
  @Test
  void aLiveFaultReachesTheConsole() throws Exception {
    Path model = demo.resolve(DemoFolder.MODEL);
    StringWriter printed = new StringWriter();
    try (EmbeddedFlink flink = EmbeddedFlink.start(1)) {
      FutureTask<Void> demo =
          new FutureTask<>(
              () -> {
                LiveDemo.run(flink, model, 0, 1200, new PrintWriter(printed));
                return null;
              });
      Thread thread = new Thread(demo);
      thread.start();
      Matcher said = Pattern.compile("(?s)(http://\\S+).*A fault begins in (\\S+) on").matcher("");
      Await.until("the fault", () -> demo.isDone() || said.reset(printed.toString()).find());
      Await.until(
          "its alarm",
          () ->
              demo.isDone()
                  || new ObjectMapper()
                      .readTree(URI.create(said.group(1) + "api/alarms").toURL())
                      .findValuesAsText("batch_id")
                      .contains(said.group(2)));
      thread.interrupt();
      demo.get();
    }
  }

  @Test
  void refusesToReplaceAUsersFile() throws IOException {
    Path own = Files.writeString(folder.resolve("train.csv"), "mine");

    Frtm refused = Frtm.run("demo", "--out", folder);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("'train.csv'", "--out");
    assertThat(own).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("train.csv");
    assertThat(Frtm.run("demo", "--out", own).status()).isEqualTo(2);
  }

  @Test
  void replacesItsOwnFilesUntilTheUserChangesOne() throws IOException {
    DemoFolder.claim(folder);
    Files.writeString(folder.resolve("test.csv"), "left by a demo that was killed");
    DemoFolder.claim(folder).close();
    DemoFolder.claim(folder).close();

    Files.writeString(folder.resolve("test.csv"), "edited");
    assertThatThrownBy(() -> DemoFolder.claim(folder)).hasMessageContaining("'test.csv'");
  }

  @Test
  void ownsUpToMissesAndFalseAlarms() {
    List<Label> labels =
        List.of(
            new Label("quiet", Label.Truth.NORMAL, null, null),
            new Label("noisy", Label.Truth.NORMAL, null, null),
            new Label("caught", Label.Truth.FAULTY, "04 aeration drop", SampleTime.ofWhole(100)),
            new Label("early", Label.Truth.FAULTY, "15 contamination", SampleTime.ofWhole(100)));
    List<Event> alarms =
        List.of(alarm("noisy", 7), alarm("caught", 190), alarm("caught", 200), alarm("early", 50));

    assertThat(new Scorecard(labels, alarms).lines())
        .containsExactly(
            "Good batches that raised a false alarm: 1 of 2",
            "  noisy: oxygen low (80 %)",
            "Faulty batches caught: 1 of 2",
            "  caught, after 1.5 min: oxygen low (80 %)",
            "  early, a false alarm before the fault: oxygen low (80 %)",
            "  early, missed: no alarm was raised after the fault began");
  }

  private static Event alarm(String id, int second) {
    List<Contribution> parts =
        List.of(new Contribution("oxygen", 0.8, "low"), new Contribution("ph", 0.05, "high"));
    return new Event(
        "e",
        id,
        Situation.UNKNOWN,
        SampleTime.ofWhole(second),
        second,
        "m",
        new AlarmChange.Raised(Cause.LEVEL, parts),
        null,
        null);
  }
}
