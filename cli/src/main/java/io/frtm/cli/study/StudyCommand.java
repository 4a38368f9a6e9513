package io.frtm.cli.study;

import picocli.CommandLine.Command;

/** {@code frtm study}. */
@Command(
    name = "study",
    description = "Compare frtm with its rivals, on simulated or recorded batches.",
    subcommands = {
      StudySimulationCommand.class,
      StudyPenicillinCommand.class,
      StudyPlantCommand.class,
      StudyPressCommand.class,
      StudyDataCommand.class,
      StudyForecastsCommand.class,
      StudyAgeingCommand.class
    })
public final class StudyCommand {}
