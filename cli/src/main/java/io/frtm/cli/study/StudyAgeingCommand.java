package io.frtm.cli.study;

import io.frtm.cli.simulate.Count;
import io.frtm.simulation.study.AgeingStudy;
import io.frtm.simulation.study.DataFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code frtm study ageing}. */
@Command(
    name = "ageing",
    description = "When a model is called stale, and what training again does.")
final class StudyAgeingCommand extends OutlookCommand {
  private final AgeingStudy study = new AgeingStudy();

  @Option(
      names = "--last",
      paramLabel = "N",
      converter = Count.class,
      description = "Then train on the last N good batches, and monitor N more.")
  private int last;

  @Override
  void addPlant(String cell, long runSeed) {
    study.addPlant(cell, train, batches, last, runSeed);
  }

  @Override
  void add(DataFolder set) {
    study.add(set, last);
  }

  @Override
  String tables() {
    return study.table();
  }
}
