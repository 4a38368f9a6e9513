package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.flink.JobSettings;
import io.frtm.flink.Locations;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;

/**
 * The folder of {@code --state-dir}, on any of Flink's file systems. A job writes its checkpoints
 * and savepoints there and resumes from the newest; Flink deletes the older ones.
 */
public record StateDirectory(String location) {
  private static final String METADATA = "_metadata";

  /** A checkpoint's is in JOB/chk-N/. */
  private static final int DEEPEST = 3;

  private static final int ATTEMPTS = 10;

  public String uri() {
    return Locations.path(location).toString();
  }

  public Optional<String> newest() {
    List<FileStatus> found = new ArrayList<>();
    try {
      Path folder = Locations.path(location);
      findMetadata(folder, DEEPEST, found);
    } catch (IOException failure) {
      throw new InputException(location + ": cannot be read: " + failure.getMessage(), failure);
    }
    return found.stream()
        .max(Comparator.comparingLong(FileStatus::getModificationTime))
        .map(file -> file.getPath().getParent().toString());
  }

  /** A savepoint that was named with {@code flink run -s} comes first. */
  void addTo(JobSettings settings) {
    settings.require(CheckpointingOptions.CHECKPOINTS_DIRECTORY, uri());
    settings.require(CheckpointingOptions.SAVEPOINT_DIRECTORY, uri());
    if (!settings.isGiven(StateRecoveryOptions.SAVEPOINT_PATH)) {
      newest()
          .ifPresent(
              saved ->
                  settings
                      .require(StateRecoveryOptions.SAVEPOINT_PATH, saved)
                      .require(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM));
    }
  }

  /** A job that is still running deletes its old checkpoints meanwhile, so files may vanish. */
  private static FileStatus[] list(Path folder, int attempts) throws IOException {
    try {
      return Objects.requireNonNullElse(
          folder.getFileSystem().listStatus(folder), new FileStatus[0]);
    } catch (FileNotFoundException vanished) {
      if (!folder.getFileSystem().exists(folder)) {
        return new FileStatus[0];
      }
      if (attempts == 1) {
        throw vanished;
      }
      return list(folder, attempts - 1);
    }
  }

  private static void findMetadata(Path folder, int depth, List<FileStatus> found)
      throws IOException {
    FileStatus[] entries = list(folder, ATTEMPTS);
    for (FileStatus entry : entries) {
      if (entry.getPath().getName().equals(METADATA)) {
        found.add(entry);
      } else if (entry.isDir() && depth > 1) {
        findMetadata(entry.getPath(), depth - 1, found);
      }
    }
  }
}
