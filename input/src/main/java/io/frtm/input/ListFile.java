package io.frtm.input;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** A UTF-8 file with one entry to a line. No error quotes an entry, which may be a secret. */
public final class ListFile {
  private ListFile() {}

  /** The entries, without empty lines and those that begin with "# ". */
  public static List<String> read(Path file) {
    try {
      return Files.readAllLines(file).stream()
          .map(Texts::trim)
          .filter(line -> !line.isEmpty() && !line.startsWith("# "))
          .toList();
    } catch (NoSuchFileException failure) {
      throw new InputException(file + ": no such file", failure);
    } catch (CharacterCodingException failure) {
      throw new InputException(file + ": the file is not UTF-8", failure);
    } catch (IOException failure) {
      throw new InputException(file + ": cannot be read: " + failure, failure);
    }
  }
}
