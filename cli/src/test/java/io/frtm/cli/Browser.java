package io.frtm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Headless Chromium, started on first use. Without it on the PATH, the test that asks is skipped.
 */
public final class Browser {
  public static final Browser SHARED = new Browser();

  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage";

  private ChromeDriver driver;

  private Browser() {}

  public void open(Path page, String fragment) {
    open(page.toUri() + fragment);
  }

  public void open(String url) {
    driver().get("about:blank");
    driver.manage().logs().get(LogType.BROWSER);
    setWidth(1400);
    driver.get(url);
  }

  /** A window cannot be as narrow as a phone, so the screen is emulated. */
  public void setWidth(int pixels) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 1260, "deviceScaleFactor", 1, "mobile", false));
  }

  public ChromeDriver driver() {
    if (driver == null) {
      Optional<File> browser = onPath("chromium");
      Optional<File> service = onPath("chromedriver");
      assumeTrue(
          browser.isPresent() && service.isPresent(),
          "chromium and chromedriver are not on the PATH");
      ChromeOptions options =
          new ChromeOptions().setBinary(browser.get()).addArguments(FLAGS.split(" "));
      if ("root".equals(System.getProperty("user.name"))) {
        // Chromium's sandbox refuses to start as root.
        options.addArguments("--no-sandbox");
      }
      driver =
          new ChromeDriver(
              new ChromeDriverService.Builder().usingDriverExecutable(service.get()).build(),
              options);
      Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
    }
    return driver;
  }

  public WebElement find(String selector) {
    settle();
    return driver.findElement(By.cssSelector(selector));
  }

  public String text(String selector) {
    return texts(selector).get(0);
  }

  @SuppressWarnings("unchecked")
  public List<String> texts(String selector) {
    return (List<String>)
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent.replaceAll('\\u00a0', ' '))",
            selector);
  }

  public Object script(String code, Object... arguments) {
    settle();
    return driver.executeScript(code, arguments);
  }

  /** The titles of the charts on which a batch's or a model's own line has been painted. */
  @SuppressWarnings("unchecked")
  public List<String> paintedCharts() {
    return (List<String>)
        script(
            """
            const hasLine = (canvas) => {
              const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              for (let i = 0; i < data.length; i += 4) {
                if (data[i] < 60 && data[i + 2] > 120 && data[i + 3] > 150) return true;
              }
              return false;
            };
            return [...document.querySelectorAll("canvas")].filter(hasLine)
              .map((canvas) => canvas.closest("figure").querySelector("span").textContent);
            """);
  }

  /**
   * Fails on a script error, on anything fetched from elsewhere, and on a figure that leaked out
   * unformatted.
   */
  public void assertClean() {
    assertThat(text("main")).doesNotContain("NaN", "undefined", "null", "Infinity", "[object");
    assertThat(
            script(
                "return performance.getEntriesByType('resource').filter(e => !e.name.startsWith(location.origin + '/') || location.protocol === 'file:').length"))
        .isEqualTo(0L);
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .map(LogEntry::getMessage)
        .isEmpty();
  }

  /** Lets a change of address reach the page, and the page be painted. */
  private void settle() {
    driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
  }

  private static Optional<File> onPath(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst();
  }
}
