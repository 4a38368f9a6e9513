package io.frtm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Headless Chromium, started on first use. Without it on the PATH, the test that asks is skipped.
 */
final class Browser implements AutoCloseable {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage";

  private ChromeDriver driver;

  void open(Path page, String fragment) {
    driver().manage().window().setSize(new Dimension(1400, 1400));
    driver.get("about:blank");
    driver.get(page.toUri() + fragment);
  }

  ChromeDriver driver() {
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
    }
    return driver;
  }

  WebElement find(String selector) {
    settle();
    return driver.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return texts(selector).get(0);
  }

  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent.replaceAll('\\u00a0', ' '))",
            selector);
  }

  Object script(String code, Object... arguments) {
    settle();
    return driver.executeScript(code, arguments);
  }

  /** The titles of the charts on which a batch's or a model's own line has been painted. */
  @SuppressWarnings("unchecked")
  List<String> paintedCharts() {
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

  /** Fails on a script error, on anything fetched, and on a figure that leaked out unformatted. */
  void assertClean() {
    assertThat(text("main")).doesNotContain("NaN", "undefined", "null", "Infinity", "[object");
    assertThat(script("return performance.getEntriesByType('resource').length")).isEqualTo(0L);
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .map(LogEntry::getMessage)
        .isEmpty();
  }

  @Override
  public void close() {
    if (driver != null) {
      driver.quit();
    }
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
