package io.frtm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.cli.Browser;
import io.frtm.cli.Frtm;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.output.RunFolder;
import io.frtm.core.settings.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The report of a real run, in Chromium. */
class ReportPageTest {
  private static final Browser BROWSER = Browser.SHARED;
  private static final String IDS = "#batches td a";

  @TempDir static Path folder;
  private static Path page;

  @BeforeAll
  static void monitorAndReport() throws IOException {
    page = Frtm.report(Kettles.monitor(folder));
  }

  @Test
  void carriesTheChartLibrarysLicenceAndLinksToNoOtherFile() throws IOException {
    assertThat(Files.readString(page))
        .contains("Leon Sorokin", "Permission is hereby granted")
        .doesNotContainPattern("(src|href)=\"(?!data:)|@import|url\\(");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void explainsAnAlarmWithTheChartsThatItsMethodHas(Method method) {
    BROWSER.open(page, "#batch=" + method);

    List<String> expected = new ArrayList<>(List.of("Alarm level", Kettles.HEAT, Kettles.FLOW));
    expected.add(Kettles.HEAT + ": the samples around the alarm");
    expected.addAll(method == Method.PW ? List.of("Largest z²") : List.of("T²", "SPE"));
    if (method.aligns()) {
      expected.addAll(List.of("Warping", Kettles.HEAT + ", aligned", Kettles.FLOW + ", aligned"));
    }
    assertThat(BROWSER.paintedCharts()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(BROWSER.text(".finding")).matches("First alarm at \\d+ min: .*");
    assertThat(BROWSER.texts(".contributions th")).contains(Kettles.HEAT);
    assertThat(BROWSER.text("#batch .facts"))
        .contains("2024-03-01 08:00:00 UTC", method.toString());
    BROWSER.assertClean();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void showsAModelFileAlone(Method method) {
    assertThat(Frtm.run("report", folder.resolve("models/" + method + ".frtm")).status()).isZero();
    BROWSER.open(folder.resolve("models/" + method + ".frtm.html"), "");

    List<String> charts = BROWSER.paintedCharts();
    assertThat(charts).contains(Kettles.HEAT, Kettles.FLOW);
    assertThat(charts.contains("Band and its centre")).isEqualTo(method.aligns());
    assertThat(charts.contains("Average curve distance (ACD)")).isEqualTo(method.aligns());
    assertThat(charts.contains("Components kept")).isEqualTo(method != Method.PW);
    assertThat(BROWSER.texts(".plain td")).containsSequence("<i>stub</i>", "Training", "Set aside");
    BROWSER.assertClean();
  }

  @Test
  void leadsFromABatchToItsModelAndBack() {
    BROWSER.open(page, "#batch=noal");
    assertThat(BROWSER.texts("nav a")).hasSize(2 + Method.values().length);

    BROWSER.find("#batch .facts a").click();
    assertThat(BROWSER.text("#model .badge")).isEqualTo("noal");
    BROWSER.find("nav a").click();
    assertThat(BROWSER.text("#batch h2")).isEqualTo("noal");
    assertThat(BROWSER.paintedCharts()).contains("T²");
    BROWSER.assertClean();
  }

  @Test
  void showsMarkupAsTextAndLinksToEveryBatch() {
    BROWSER.open(page, "");
    List<String> listed = BROWSER.texts(IDS);
    assertThat(listed).containsAll(Kettles.MARKUP_IDS);

    for (String id : Kettles.MARKUP_IDS) {
      BROWSER.find("#batches tbody tr:nth-child(" + (listed.indexOf(id) + 1) + ") a").click();
      BROWSER.driver().navigate().refresh();
      assertThat(BROWSER.text("#batch h2")).isEqualTo(id);
    }
    assertThat(BROWSER.texts("main :is(b, img, script)")).isEmpty();
    BROWSER.assertClean();
  }

  @Test
  void readsOutTheMeasurementAndTheEnvelopeInTheirOwnUnitsOnEveryChart() {
    BROWSER.open(page, "#batch=frtm");
    WebElement level = BROWSER.find(".u-over");
    new Actions(BROWSER.driver()).moveToElement(level, level.getSize().width / 4, 0).perform();

    List<String> readouts = BROWSER.texts("figcaption output");
    assertThat(readouts).hasSize(9).noneMatch(String::isEmpty);
    String heat = readouts.get(BROWSER.texts("figcaption span").indexOf(Kettles.HEAT));
    Matcher figures =
        Pattern.compile("(\\d+) min: (\\S+) \\(good: (\\S+) to (\\S+)\\)").matcher(heat);
    assertThat(figures.matches()).as(heat).isTrue();
    double minute = Double.parseDouble(figures.group(1));
    double usual = 300 + 40 * Math.sin(Math.PI * minute / 100);
    assertThat(minute).isBetween(70.0, 84.0);
    assertThat(Double.parseDouble(figures.group(2))).isCloseTo(measuredHeat(minute), within(0.51));
    assertThat(usual)
        .isBetween(Double.parseDouble(figures.group(3)), Double.parseDouble(figures.group(4)));
    assertThat(readouts.get(0)).startsWith(figures.group(1) + " min");
  }

  @Test
  void drawsAVariableAboutItsMedianOnRequest() {
    BROWSER.open(page, "#batch=pw");
    BROWSER.find(".choice input").click();
    WebElement plot = BROWSER.find(".card:last-of-type .plot");
    plot.sendKeys(Keys.ARROW_RIGHT.toString().repeat(5));

    String readout = BROWSER.text(".card:last-of-type output");
    assertThat(Double.parseDouble(readout.split(" ")[2])).as(readout).isCloseTo(15, within(4.0));
    BROWSER.assertClean();
  }

  @Test
  void zoomsAllChartsTogether() {
    BROWSER.open(page, "#batch=frtm");
    WebElement level = BROWSER.find(".u-over");
    int width = level.getSize().width;
    new Actions(BROWSER.driver())
        .moveToElement(level, 0, 0)
        .clickAndHold()
        .moveByOffset(width / 4, 0)
        .release()
        .perform();
    WebElement t2 = BROWSER.find(".card + .card .control .u-over");
    new Actions(BROWSER.driver()).moveToElement(t2, 2 - t2.getSize().width / 2, 0).perform();

    assertThat(Double.parseDouble(BROWSER.text(".card + .card .control output").split(" ")[0]))
        .isBetween(46.0, 58.0);
    BROWSER.find(".reset").click();
    assertThat(BROWSER.find(".reset").isDisplayed()).isFalse();
    BROWSER.assertClean();
  }

  @Test
  void saysWhatItCouldNotDraw() {
    BROWSER.open(page, "#batch=no+flow");
    assertThat(BROWSER.paintedCharts()).contains(Kettles.HEAT).doesNotContain(Kettles.FLOW);
    assertThat(BROWSER.text("#batch .notice")).contains(Kettles.FLOW);
    assertThat(BROWSER.text("main"))
        .contains("1 rejected row", "all their rows were rejected: 'stray'");
    BROWSER.assertClean();

    BROWSER.open(page, "#batch=one+sample");
    assertThat(BROWSER.texts("#batch .empty")).contains("No sample was charted.");
    assertThat(BROWSER.text("#batch .badge")).isNotEqualTo("No alarm");
    assertThat(BROWSER.paintedCharts()).contains(Kettles.HEAT);
    BROWSER.assertClean();
  }

  @Test
  void fitsANarrowScreen() {
    BROWSER.open(page, "#batch=frtm");
    BROWSER.setWidth(500);

    assertThat(BROWSER.paintedCharts()).hasSize(9);
    assertThat(
            BROWSER.script(
                "return document.documentElement.scrollWidth <= innerWidth && innerWidth <= 500"))
        .isEqualTo(true);
    assertThat(BROWSER.find("canvas").getSize().width)
        .isCloseTo(BROWSER.find(".plot").getSize().width, within(2));
  }

  private static double measuredHeat(double minute) {
    List<BatchTrace> traces = new ArrayList<>();
    new RunFolder(page.getParent()).forEachTrace(traces::add);
    BatchTrace trace =
        traces.stream().filter(each -> each.batchId().equals("frtm")).findFirst().orElseThrow();
    return trace.values()[trace.variables().indexOf(Kettles.HEAT)][(int) minute / 2];
  }
}
