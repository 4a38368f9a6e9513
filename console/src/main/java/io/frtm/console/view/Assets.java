package io.frtm.console.view;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The styles and scripts in the jar. Names are relative to the module's folder of resources. */
public final class Assets {
  private static final List<String> SHARED_STYLES = List.of("page.css", "charts.css");
  private static final List<String> SHARED_SCRIPTS =
      List.of(
          "dom.js",
          "format.js",
          "series.js",
          "chart.js",
          "linked-charts.js",
          "good-batches.js",
          "batch-charts.js",
          "batch-parts.js");

  private Assets() {}

  /** The styles that all pages share, and then those named in {@code folder}. */
  public static String styles(String folder, List<String> names) {
    return uPlot("dist/uPlot.min.css") + joined("view", SHARED_STYLES) + joined(folder, names);
  }

  /** The scripts that all pages share, and then those named in {@code folder}. */
  public static String scripts(String folder, List<String> names) {
    return joined("view", SHARED_SCRIPTS) + joined(folder, names);
  }

  /** The chart library, under its licence. */
  public static String library() {
    return "/*\nuPlot\n\n" + uPlot("LICENSE") + "\n*/\n" + uPlot("dist/uPlot.iife.min.js");
  }

  public static String text(String name) {
    return resource("/io/frtm/console/" + name);
  }

  private static String uPlot(String name) {
    String version =
        resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
            .replaceFirst("(?s).*version=(\\S+).*", "$1");
    return resource("/META-INF/resources/webjars/uplot/" + version + "/" + name);
  }

  private static String joined(String folder, List<String> names) {
    return names.stream()
        .map(name -> text(folder + "/" + name))
        .collect(Collectors.joining("\n", "\n", ""));
  }

  private static String resource(String path) {
    try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
