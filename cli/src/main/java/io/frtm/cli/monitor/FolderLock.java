package io.frtm.cli.monitor;

import io.frtm.core.data.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second {@code frtm monitor} on this machine out of a state folder. */
final class FolderLock implements Closeable {
  private final FileChannel lock;

  FolderLock(Path folder) throws IOException {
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

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
