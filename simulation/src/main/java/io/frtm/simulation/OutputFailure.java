package io.frtm.simulation;

import io.frtm.core.data.InputException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words a failure to write where the user asked. */
public final class OutputFailure {
  private OutputFailure() {}

  public static InputException of(Path target, Exception failure) {
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    String reason;
    if (cause instanceof FileAlreadyExistsException inTheWay) {
      reason = inTheWay.getFile() + " is a file, not a folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "no such folder";
    } else {
      reason = cause == null ? failure.toString() : cause.getMessage();
    }
    return new InputException("cannot write " + target + ": " + reason);
  }
}
