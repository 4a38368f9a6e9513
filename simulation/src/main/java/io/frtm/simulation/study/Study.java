package io.frtm.simulation.study;

import io.frtm.core.data.InputException;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.OutputFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Trains every method on each trial of a design, monitors its test batches, and reports.
 *
 * @param seed the first run's; each run adds 1
 * @param log takes lines on progress, and warnings
 */
public record Study(
    int runs, long seed, Set<Contender> methods, Settings settings, Consumer<String> log) {
  public Study {
    if (runs == 0) {
      throw new InputException("a study needs at least one run");
    }
  }

  /** The results as text: one row for each cell and method, or for each fault as well. */
  public record Tables(String overview, String byFault) {}

  /** Writes tables and plots. */
  public Tables run(StudyDesign design, Path folder) {
    Results results = new Results();
    ResultTables tables = new ResultTables(results);
    try {
      Files.createDirectories(folder);
      for (int run = 0; run < runs; run++) {
        int number = run;
        design.trials(run, seed + run).forEach(trial -> compare(trial, number, results));
        // A long study that is stopped keeps the runs it finished.
        tables.write(folder);
      }
      plot(design.figures(), results, folder);
    } catch (IOException failure) {
      throw OutputFailure.of(folder, failure);
    }
    return new Tables(tables.overview().plain(), tables.byFault().plain());
  }

  private void compare(Trial trial, int run, Results results) {
    log.accept("Run " + (run + 1) + " of " + runs + ": " + trial.cell());
    List<Arm> arms =
        trial.sizes().stream()
            .flatMap(size -> methods.stream().map(method -> new Arm(trial.cell(), size, method)))
            .toList();
    List<Map<String, List<Verdict>>> verdicts =
        arms.parallelStream()
            .map(
                arm ->
                    arm.method()
                        .train(
                            trial.train().subList(0, arm.train()),
                            trial.tuning(),
                            settings,
                            seed + run))
            .map(trial::verdicts)
            .toList();
    for (int index = 0; index < arms.size(); index++) {
      results.add(arms.get(index), run, verdicts.get(index));
    }
  }

  private void plot(List<Figure> figures, Results results, Path folder) throws IOException {
    try {
      for (Figure figure : figures) {
        figure.write(results, folder);
      }
    } catch (LinkageError | InternalError noFonts) {
      log.accept(
          "warning: no plots, since this Java cannot draw text; install fontconfig and a font ("
              + noFonts
              + ")");
    }
  }
}
