package io.frtm.cli.report;

import io.frtm.console.report.Report;
import io.frtm.core.data.InputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frtm report}. */
@Command(
    name = "report",
    description = "Draw a run or a model as one HTML file that works offline.")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class ReportCommand implements Runnable {
  /** The report's name in a run's folder. */
  public static final String FILE_NAME = "report.html";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR|MODEL",
      description = "The folder that 'frtm monitor --out' wrote, or a model file.")
  private Path source;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The .html file to write. Without it: DIR/report.html, or MODEL.html.")
  private @Nullable Path out;

  @Override
  public void run() {
    spec.commandLine().getOut().println("Wrote " + write(spec.commandLine().getErr()));
  }

  /** Writes the report and returns its path. What it had to do without goes to {@code err}. */
  public Path write(PrintWriter err) {
    if (out != null && !out.toString().matches("(?is).*\\.html?")) {
      throw new InputException("--out must name an .html file, not " + out);
    }
    if (!Files.exists(source)) {
      throw new InputException(
          source
              + ": no such folder or file; give the folder that 'frtm monitor --out' wrote, or a model");
    }
    if (!Files.isDirectory(source)) {
      Path target = Objects.requireNonNullElse(out, Path.of(source + ".html"));
      Report.ofModel(source, target);
      return target;
    }
    Path target = Objects.requireNonNullElse(out, source.resolve(FILE_NAME));
    Report.ofRun(source, target).forEach(note -> err.println("warning: " + note));
    return target;
  }
}
