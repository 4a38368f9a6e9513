package io.frtm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** The outcome of a command that ran in this process. */
record Frtm(int status, String out, String err) {
  static Frtm run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Frtm(status, out.toString(), err.toString());
  }

  /** Writes a run's report, and returns its path. */
  static Path report(Path folder) {
    Frtm result = run("report", folder);
    assertThat(result.status()).as(result.err()).isZero();
    return folder.resolve("report.html");
  }
}
