package io.frtm.cli.study;

import io.frtm.simulation.study.DataFolder;
import io.frtm.simulation.study.ForecastStudy;
import picocli.CommandLine.Command;

/** {@code frtm study forecasts}. */
@Command(
    name = "forecasts",
    description = "Errors of forecasts, and how often their intervals hold the truth.")
final class StudyForecastsCommand extends OutlookCommand {
  private final ForecastStudy study = new ForecastStudy();

  @Override
  void addPlant(String cell, long runSeed) {
    study.addPlant(cell, train, batches, runSeed);
  }

  @Override
  void add(DataFolder set) {
    study.add(set);
  }

  @Override
  String tables() {
    return study.tables();
  }
}
