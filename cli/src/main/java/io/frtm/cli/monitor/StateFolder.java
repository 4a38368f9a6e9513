package io.frtm.cli.monitor;

import io.frtm.core.data.InputException;
import io.frtm.flink.Locations;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;

/** The checkpoints and savepoints of {@code frtm monitor --kafka}, for one run at a time. */
final class StateFolder implements Closeable {
  private static final String METADATA = "_metadata";

  private final Path folder;
  private final FileChannel lock;

  StateFolder(Path folder) throws IOException {
    this.folder = folder.toAbsolutePath();
    try {
      Files.createDirectories(folder);
      lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException failure) {
      throw new InputException(folder + ": cannot write to this folder", failure);
    }
    if (lock.tryLock() == null) {
      lock.close();
      throw new InputException(folder + ": another frtm monitor is using this folder");
    }
  }

  String uri() {
    return Locations.path(folder.toString()).toString();
  }

  /** Settings that write checkpoints here and resume from the newest; Flink deletes older ones. */
  Configuration settings() throws IOException {
    Configuration settings = new Configuration();
    settings.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, uri());
    settings.set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM);
    newest().ifPresent(saved -> settings.set(StateRecoveryOptions.SAVEPOINT_PATH, saved));
    return settings;
  }

  Optional<String> newest() throws IOException {
    try (Stream<Path> files = Files.find(folder, 3, (file, kind) -> file.endsWith(METADATA))) {
      return files
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .map(file -> Locations.path(String.valueOf(file.getParent())).toString());
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
