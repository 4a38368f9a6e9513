package io.frtm.cli.model;

import io.frtm.core.data.InputException;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.trainer.TrainArguments;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frtm train}, on an embedded Flink. */
@Command(name = "train", description = "Builds a model from good batches.")
public final class TrainCommand implements Runnable {
  @Mixin private TrainArguments arguments = new TrainArguments();

  @Option(names = "--parallelism", paramLabel = "N", description = "Tasks to run at once.")
  private int parallelism = Runtime.getRuntime().availableProcessors();

  @Spec private @Nullable CommandSpec spec;

  @Override
  public void run() {
    if (parallelism < 1 || parallelism > 256) {
      throw new InputException("--parallelism must be from 1 to 256, not " + parallelism);
    }
    CommandLine command = Objects.requireNonNull(spec).commandLine();
    try (EmbeddedFlink flink = EmbeddedFlink.start(parallelism)) {
      arguments.run(flink.batchEnvironment(), command.getOut(), command.getErr());
    }
  }
}
