package io.frtm.cli.demo;

import io.frtm.cli.report.ReportCommand;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.output.RunFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The folder that the demo writes to. It keeps the checksums of the demo's files there, so that the
 * next demo replaces those and nothing else.
 */
final class DemoFolder implements AutoCloseable {
  static final String TRAIN = "train.csv";
  static final String TEST = "test.csv";
  static final String LABELS = "labels.csv";
  static final String MODEL = "plant.frtm";
  static final String QUALITY = "quality.csv";

  private static final String RECEIPT = ".frtm-demo";
  private static final String UNFINISHED = "unfinished";
  private static final List<String> FILES =
      List.of(
          TRAIN,
          "tuning.csv",
          TEST,
          LABELS,
          QUALITY,
          MODEL,
          RunFolder.SCORES,
          RunFolder.EVENTS,
          RunFolder.REJECTED,
          RunFolder.TRACES,
          RunFolder.NOTICES,
          ReportCommand.FILE_NAME);

  private final Path path;

  private DemoFolder(Path path) {
    this.path = path;
  }

  /** Creates the folder; an {@link InputException} if the demo would replace someone's file. */
  static DemoFolder claim(Path path) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path + " is a file; --out takes a folder");
    }
    DemoFolder folder = new DemoFolder(path);
    Path receipt = path.resolve(RECEIPT);
    try {
      List<String> written = Files.exists(receipt) ? Files.readAllLines(receipt) : List.of();
      // A demo that was killed left no checksums, but had found all these names free.
      List<String> foreign = written.contains(UNFINISHED) ? List.of() : folder.notAmong(written);
      if (!foreign.isEmpty()) {
        throw new InputException(
            "%s holds %s, which the demo did not write and would replace; give another folder with --out"
                .formatted(path, Texts.list(foreign)));
      }
      Files.createDirectories(path);
      Files.write(receipt, List.of(UNFINISHED));
    } catch (IOException failure) {
      throw new InputException(
          path + ": cannot write to this folder: " + failure.getMessage(), failure);
    }
    return folder;
  }

  /** The folder as an argument that no command takes for an option or a URI. */
  String name() {
    String name = path.toString();
    boolean ambiguous = name.isEmpty() || name.startsWith("-") || name.contains(":");
    return ambiguous ? path.toAbsolutePath().toString() : name;
  }

  String file(String file) {
    return Path.of(name(), file).toString();
  }

  @Override
  public void close() throws IOException {
    recordFiles();
  }

  void recordFiles() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String name : FILES) {
      if (Files.isRegularFile(path.resolve(name))) {
        lines.add(checksumLine(name));
      }
    }
    Files.write(path.resolve(RECEIPT), lines);
  }

  private List<String> notAmong(List<String> written) throws IOException {
    List<String> foreign = new ArrayList<>();
    for (String name : FILES) {
      Path file = path.resolve(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !(Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
              && written.contains(checksumLine(name)))) {
        foreign.add(name);
      }
    }
    return foreign;
  }

  private String checksumLine(String name) throws IOException {
    CRC32 checksum = new CRC32();
    try (InputStream in =
        new CheckedInputStream(Files.newInputStream(path.resolve(name)), checksum)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return Long.toHexString(checksum.getValue()) + " " + name;
  }
}
