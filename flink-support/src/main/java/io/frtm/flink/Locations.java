package io.frtm.flink;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** Finds files by local path or by a URI of any of Flink's file systems, such as s3://bucket/x. */
public final class Locations {
  private static final Pattern URI = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  private Locations() {}

  /** The location as Flink names it; a local path is made absolute. */
  public static Path path(String location) {
    return isUri(location)
        ? new Path(location)
        : new Path(new File(location).getAbsoluteFile().toURI());
  }

  /** The given files, and the sample files in the given folders; what is left out gets a note. */
  public static List<InputFile> samples(List<String> locations, Consumer<String> notes) {
    List<java.nio.file.Path> local =
        locations.stream().filter(given -> !isUri(given)).map(java.nio.file.Path::of).toList();
    List<InputFile> files = new ArrayList<>(InputFiles.expand(local, notes));
    for (String location : locations.stream().filter(Locations::isUri).distinct().toList()) {
      if (!isFolder(location)) {
        files.add(new Remote(location));
        continue;
      }
      List<String> left = new ArrayList<>();
      int before = files.size();
      for (Path file : list(location)) {
        if (InputFiles.holdsSamples(file.getName())) {
          files.add(new Remote(file.toString()));
        } else {
          left.add(file.getName());
        }
      }
      if (files.size() == before) {
        throw new InputException(location + ": the folder holds no CSV, JSON Lines or .xlsx file");
      }
      if (!left.isEmpty()) {
        notes.accept("note: " + location + ": not read: " + Texts.list(left));
      }
    }
    return files;
  }

  public static InputFile file(String location) {
    return isUri(location) ? new Remote(location) : InputFiles.of(java.nio.file.Path.of(location));
  }

  public static boolean isFolder(String location) {
    try {
      Path path = path(location);
      return path.getFileSystem().getFileStatus(path).isDir();
    } catch (IOException failure) {
      throw unreadable(location, failure);
    }
  }

  /** The files in a folder, by name, without hidden ones. */
  public static List<Path> list(String folder) {
    try {
      Path path = path(folder);
      FileStatus[] entries = path.getFileSystem().listStatus(path);
      if (entries == null) {
        throw new IOException("the folder cannot be listed");
      }
      return Arrays.stream(entries)
          .filter(entry -> !entry.isDir() && !entry.getPath().getName().startsWith("."))
          .map(FileStatus::getPath)
          .sorted(Comparator.comparing(Path::getName))
          .toList();
    } catch (IOException failure) {
      throw unreadable(folder, failure);
    }
  }

  public static byte[] read(String location) {
    Path path = path(location);
    try (InputStream in = path.getFileSystem().open(path)) {
      return in.readAllBytes();
    } catch (IOException failure) {
      throw unreadable(location, failure);
    }
  }

  /** Writes beside the target and then renames, so that a failure leaves no half-written file. */
  public static void write(Path target, byte[] content) throws IOException {
    FileSystem files = target.getFileSystem();
    Path draft = new Path(target.getParent(), "." + target.getName() + "." + UUID.randomUUID());
    try {
      try (OutputStream out = files.create(draft, FileSystem.WriteMode.NO_OVERWRITE)) {
        out.write(content);
      }
      replace(draft, target);
    } finally {
      files.delete(draft, false);
    }
  }

  /** Renames a file over another. Only a local file system does so in one step. */
  public static void replace(Path source, Path target) throws IOException {
    FileSystem files = target.getFileSystem();
    if (!files.rename(source, target)
        && !(files.delete(target, false) && files.rename(source, target))) {
      throw new IOException("cannot replace " + target);
    }
  }

  public static boolean isUri(String location) {
    return URI.matcher(location).matches();
  }

  private static InputException unreadable(String location, IOException failure) {
    boolean absent = failure instanceof FileNotFoundException;
    return new InputException(
        location + (absent ? ": no such file" : ": cannot be read: " + failure.getMessage()),
        failure);
  }

  private record Remote(String name) implements InputFile {
    @Override
    public InputStream open() throws IOException {
      Path path = new Path(name);
      return path.getFileSystem().open(path);
    }
  }
}
