package io.frtm.console.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.view.Assets;
import io.frtm.console.view.Json;
import io.frtm.core.data.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Packs the chart library, the page's own code and the data into one file. Users' text enters only
 * as JSON, which the page's code puts into text nodes.
 */
final class Page {
  private static final String DATA_SLOT = "<!-- data -->";
  private static final List<String> STYLES = List.of("report.css", "print.css");
  private static final List<String> SCRIPTS =
      List.of(
          "batch-list.js",
          "batch-view.js",
          "order-view.js",
          "run-view.js",
          "model-view.js",
          "main.js");

  private Page() {}

  /**
   * Replaces {@code target} only once the page is whole.
   *
   * @param index what the page reads as it opens
   * @param curves for each batch of the index, what the page reads when that batch is shown
   */
  static void write(Path target, ObjectNode index, Stream<ObjectNode> curves) {
    Path draft = target.resolveSibling(".report-" + ProcessHandle.current().pid() + ".tmp");
    try {
      Files.createDirectories(draft.toAbsolutePath().getParent());
      try {
        writePage(draft, index, curves.iterator());
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException failure) {
      throw new InputException(
          "%s cannot be written (%s); --out names another file".formatted(target, failure),
          failure);
    }
  }

  private static void writePage(Path file, ObjectNode index, Iterator<ObjectNode> curves)
      throws IOException {
    String frame = frame();
    int slot = frame.indexOf(DATA_SLOT);
    try (Writer page = Files.newBufferedWriter(file)) {
      page.write(frame, 0, slot);
      page.write(Json.element("index", index));
      for (int number = 0; curves.hasNext(); number++) {
        page.write(Json.element("curves-" + number, curves.next()));
      }
      page.write(frame.substring(slot + DATA_SLOT.length()));
    }
  }

  private static String frame() {
    return Assets.text("report/page.html")
        .replace("/* styles */", Assets.styles("report", STYLES))
        .replace("/* library */", Assets.library())
        .replace("/* scripts */", Assets.scripts("report", SCRIPTS));
  }
}
