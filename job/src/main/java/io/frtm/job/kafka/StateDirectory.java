package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.flink.JobSettings;
import io.frtm.flink.Locations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

  public String uri() {
    return Locations.path(location).toString();
  }

  public Optional<String> newest() {
    List<FileStatus> found = new ArrayList<>();
    try {
      Path folder = Locations.path(location);
      if (folder.getFileSystem().exists(folder)) {
        findMetadata(folder, DEEPEST, found);
      }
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

  private static void findMetadata(Path folder, int depth, List<FileStatus> found)
      throws IOException {
    FileStatus[] entries = folder.getFileSystem().listStatus(folder);
    for (FileStatus entry : entries == null ? new FileStatus[0] : entries) {
      if (entry.getPath().getName().equals(METADATA)) {
        found.add(entry);
      } else if (entry.isDir() && depth > 1) {
        findMetadata(entry.getPath(), depth - 1, found);
      }
    }
  }
}
