package io.frtm.trainer;

import io.frtm.core.data.InputException;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.flink.Locations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a model is to be written: a path, or a URI of one of Flink's file systems. */
record ModelTarget(String location) {

  /** Refuses at once what would otherwise fail, or do harm, after all the training. */
  ModelTarget {
    if (isLocal(location) && Files.isDirectory(Path.of(location))) {
      throw new InputException(location + ": --model must name a file, and this is a folder");
    }
    if (isLocal(location) && !ModelFile.mayReplace(Path.of(location))) {
      throw new InputException(
          location + ": this file is not an frtm model, so --model will not overwrite it");
    }
  }

  void write(Model model) {
    if (isLocal(location)) {
      ModelFile.write(model, Path.of(location));
      return;
    }
    try {
      Locations.write(Locations.path(location), ModelFile.toBytes(model));
    } catch (IOException e) {
      throw new InputException(location + ": cannot write the model: " + e.getMessage(), e);
    }
  }

  /** A scheme has two letters or more; one letter is a Windows drive. */
  private static boolean isLocal(String location) {
    return !location.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }
}
