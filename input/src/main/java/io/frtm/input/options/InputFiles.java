package io.frtm.input.options;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Finds the input files on this machine. */
public final class InputFiles {
  private static final Pattern EXTENSION =
      Pattern.compile("(?i)(\\.(csv|tsv|tab|txt|dat|jsonl|ndjson|json|xlsx|xlsm))(\\.gz)?$|\\.gz$");
  private static final Pattern NOT_SAMPLES = Pattern.compile("(?i)(\\.|~\\$|readme|labels\\.).*");

  private static final int SUBFOLDER_LEVELS = 3;

  private InputFiles() {}

  /** One file. A pipe is copied, because input is read twice. */
  public static InputFile of(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException(path + ": this is a folder, not a file");
    }
    if (Files.isRegularFile(path)) {
      return new LocalFile(path.toString(), path.toAbsolutePath().toString());
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      Path copy = Files.createTempFile("frtm-", ".input");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        pipe.transferTo(out);
      }
      return new LocalFile(path.toString(), copy.toString());
    } catch (IOException failure) {
      throw unreadable(path.toString(), failure);
    }
  }

  /** The given files, and the sample files in the given folders; what is left out gets a note. */
  public static List<InputFile> expand(List<Path> paths, Consumer<String> notes) {
    List<InputFile> files = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      for (Path file : Files.isDirectory(path) ? contents(path, notes) : List.of(path)) {
        if (seen.add(file.toAbsolutePath().normalize())) {
          files.add(of(file));
        } else {
          notes.accept("note: " + file + ": named twice, read once");
        }
      }
    }
    return files;
  }

  /** Whether a file of this name, found in a folder, is taken to hold samples. */
  public static boolean holdsSamples(String fileName) {
    return EXTENSION.matcher(fileName).find() && !NOT_SAMPLES.matcher(fileName).matches();
  }

  /** The name without folders and extensions, which is the batch id of a file that has none. */
  public static String stem(String name) {
    int folder = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
    return EXTENSION.matcher(name.substring(folder + 1)).replaceFirst("");
  }

  public static InputException unreadable(String name, IOException failure) {
    String cause = "cannot be read: " + failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      cause = "no such file";
    } else if (failure instanceof AccessDeniedException) {
      cause = "no permission to read it";
    } else if (failure instanceof EOFException || failure instanceof ZipException) {
      cause = "the gzip data is cut short or damaged; copy or export the file again";
    }
    return new InputException(name + ": " + cause, failure);
  }

  private static List<Path> contents(Path folder, Consumer<String> notes) {
    List<Path> taken = contents(folder, SUBFOLDER_LEVELS, notes);
    if (taken.isEmpty()) {
      throw new InputException(folder + ": the folder holds no CSV, JSON Lines or .xlsx file");
    }
    return taken;
  }

  /** A folder's sample files or, if it has none, those of its subfolders. */
  private static List<Path> contents(Path folder, int levels, Consumer<String> notes) {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.filter(entry -> !nameOf(entry).startsWith(".")).sorted().toList();
    } catch (IOException failure) {
      throw unreadable(folder.toString(), failure);
    }
    boolean hasFiles = entries.stream().anyMatch(InputFiles::isSampleFile);
    List<Path> taken = new ArrayList<>();
    List<String> left = new ArrayList<>();
    for (Path entry : entries) {
      int before = taken.size();
      if (isSampleFile(entry)) {
        taken.add(entry);
      } else if (!hasFiles && levels > 0 && Files.isDirectory(entry)) {
        taken.addAll(contents(entry, levels - 1, notes));
      }
      if (taken.size() == before) {
        left.add(nameOf(entry));
      }
    }
    if (!taken.isEmpty() && !left.isEmpty()) {
      notes.accept("note: " + folder + ": not read: " + Texts.list(left));
    }
    return taken;
  }

  private static boolean isSampleFile(Path entry) {
    return Files.isRegularFile(entry) && holdsSamples(nameOf(entry));
  }

  private static String nameOf(Path entry) {
    return entry.getFileName().toString();
  }

  private record LocalFile(String name, String path) implements InputFile {
    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(Path.of(path));
    }
  }
}
