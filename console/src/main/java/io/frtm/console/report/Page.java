package io.frtm.console.report;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Packs the chart library, the page's own code and the data into one file. Users' text enters only
 * as JSON, which the page's code puts into text nodes.
 */
final class Page {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  private static final String DATA_SLOT = "<!-- data -->";
  private static final List<String> STYLES = List.of("page.css", "charts.css", "print.css");
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "format.js",
          "series.js",
          "chart.js",
          "linked-charts.js",
          "batch-list.js",
          "batch-charts.js",
          "batch-view.js",
          "run-view.js",
          "model-view.js",
          "main.js");

  private Page() {}

  static ObjectNode object() {
    return JSON.createObjectNode();
  }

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
      writeData(page, "index", index);
      for (int number = 0; curves.hasNext(); number++) {
        writeData(page, "curves-" + number, curves.next());
      }
      page.write(frame.substring(slot + DATA_SLOT.length()));
    }
  }

  private static void writeData(Writer page, String id, JsonNode data) throws IOException {
    page.write("<script type=\"application/json\" id=\"" + id + "\">");
    // Without a '<', nothing in the data can end the element or open a comment.
    page.write(JSON.writeValueAsString(data).replace("<", "\\u003c"));
    page.write("</script>\n");
  }

  private static String frame() {
    String library = "/META-INF/resources/webjars/uplot/" + libraryVersion() + "/";
    String licence = "/*\nuPlot\n\n" + resource(library + "LICENSE") + "\n*/\n";
    return resource("page.html")
        .replace("/* styles */", resource(library + "dist/uPlot.min.css") + joined(STYLES))
        .replace("/* library */", licence + resource(library + "dist/uPlot.iife.min.js"))
        .replace("/* scripts */", joined(SCRIPTS));
  }

  private static String libraryVersion() {
    return resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
        .replaceFirst("(?s).*version=(\\S+).*", "$1");
  }

  private static String joined(List<String> names) {
    return names.stream().map(Page::resource).collect(Collectors.joining("\n", "\n", ""));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
