package io.frtm.core.io.table;

import io.frtm.core.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Refuses a workbook that would exhaust memory, by unpacking it once before it is parsed. */
final class WorkbookLimits {
  private static final long MAX_FILE_BYTES = 1L << 30;
  private static final long MAX_UNPACKED_BYTES = 2L << 30;

  /** Shared strings and styles are held in memory; sheets are not. */
  private static final long MAX_HELD_BYTES = 96L << 20;

  private static final long MAX_ROW_BYTES = 8L << 20;
  private static final int MAX_PARTS = 10_000;

  /** The last four bytes of a row's closing tag. */
  private static final int ROW_END = ('r' << 24) | ('o' << 16) | ('w' << 8) | '>';

  private final String name;
  private final byte[] buffer = new byte[1 << 16];
  private long unpacked;
  private long held;

  private WorkbookLimits(String name) {
    this.name = name;
  }

  static void copyAndCheck(String name, InputStream content, Path copy) throws IOException {
    WorkbookLimits limits = new WorkbookLimits(name);
    limits.copy(content, copy);
    try (ZipFile zip = new ZipFile(copy.toFile())) {
      limits.require(zip.size() <= MAX_PARTS, "has more than 10,000 parts");
      for (ZipEntry part : Collections.list(zip.entries())) {
        try (InputStream stream = zip.getInputStream(part)) {
          limits.measure(part.getName(), stream);
        }
      }
    }
  }

  private void copy(InputStream content, Path copy) throws IOException {
    try (OutputStream out = Files.newOutputStream(copy)) {
      long size = 0;
      for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
        size += count;
        require(size <= MAX_FILE_BYTES, "is larger than 1 GiB");
        out.write(buffer, 0, count);
      }
    }
  }

  private void measure(String part, InputStream stream) throws IOException {
    boolean sheet = part.contains("worksheets/") && part.endsWith(".xml");
    boolean parsed = part.matches("(?i).*(strings|styles|workbook|content_types).*");
    int recent = 0;
    long sinceRowEnd = 0;
    for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
      unpacked += count;
      held += parsed ? count : 0;
      for (int i = 0; sheet && i < count; i++) {
        recent = (recent << 8) | (buffer[i] & 0xff);
        sinceRowEnd = recent == ROW_END ? 0 : sinceRowEnd + 1;
      }
      require(unpacked <= MAX_UNPACKED_BYTES, "unpacks to more than 2 GiB");
      require(held <= MAX_HELD_BYTES, "holds more than 96 MiB of text and styles");
      require(sinceRowEnd <= MAX_ROW_BYTES, "has a row of more than 8 MiB");
    }
  }

  private void require(boolean condition, String excess) {
    if (!condition) {
      throw new InputException(
          name + ": the workbook " + excess + ", which is the limit; export the sheet as CSV");
    }
  }
}
