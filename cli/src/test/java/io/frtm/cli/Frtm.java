package io.frtm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** The outcome of a command that ran in this process. */
public record Frtm(int status, String out, String err) {
  public static Frtm run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Frtm(status, out.toString(), err.toString());
  }

  /** Runs a command that must succeed. */
  public static Frtm succeed(Object... arguments) {
    Frtm result = run(arguments);
    assertThat(result.status).as(result.err).isZero();
    return result;
  }

  /** Writes a run's report, and returns its path. */
  public static Path report(Path folder) {
    succeed("report", folder);
    return folder.resolve("report.html");
  }
}
