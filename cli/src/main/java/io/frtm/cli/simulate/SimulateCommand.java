package io.frtm.cli.simulate;

import picocli.CommandLine.Command;

/** {@code frtm simulate}. */
@Command(
    name = "simulate",
    description = "Write simulated batches to train on, and labelled ones to test on.",
    subcommands = {
      SimulatePlantCommand.class,
      SimulatePressCommand.class,
      SimulateStudyCommand.class,
      SimulatePenicillinCommand.class
    })
public final class SimulateCommand {}
