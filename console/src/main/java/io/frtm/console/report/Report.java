package io.frtm.console.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.view.Json;
import io.frtm.console.view.ModelView;
import io.frtm.console.view.TimeAxis;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.output.RunFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Draws a run or a model as one HTML file that works offline. */
public final class Report {
  private Report() {}

  public static void ofModel(Path file, Path target) {
    Model model = ModelFile.read(file);
    ObjectNode index = Json.object().put("name", nameOf(file));
    index.putArray("models").add(ModelView.of(model, TimeAxis.of(model)));
    Page.write(target, index, Stream.empty());
  }

  /** Returns what the report had to do without. */
  public static List<String> ofRun(Path folder, Path target) {
    ReportedRun run = ReportedRun.read(new RunFolder(folder));
    RunJson json = new RunJson(run);
    Page.write(target, json.index().put("name", nameOf(folder)), json.curves());
    return run.notes();
  }

  private static String nameOf(Path source) {
    return String.valueOf(source.toAbsolutePath().normalize().getFileName());
  }
}
