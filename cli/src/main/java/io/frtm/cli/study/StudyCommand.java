package io.frtm.cli.study;

import picocli.CommandLine.Command;

/** {@code frtm study}. */
@Command(
    name = "study",
    description = "Rerun the paper's comparisons of FRTM with NOAL and PW.",
    subcommands = {StudySimulationCommand.class, StudyPenicillinCommand.class})
public final class StudyCommand {}
