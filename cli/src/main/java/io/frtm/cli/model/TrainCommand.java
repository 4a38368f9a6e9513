package io.frtm.cli.model;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.core.data.InputException;
import picocli.CommandLine.Mixin;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import io.frtm.trainer.TrainArguments;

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
    picocli.CommandLine command = Objects.requireNonNull(spec).commandLine();
    try (EmbeddedFlink flink = EmbeddedFlink.start(parallelism)) {
      arguments.run(flink.batchEnvironment(), command.getOut(), command.getErr());
    }
  }
}
