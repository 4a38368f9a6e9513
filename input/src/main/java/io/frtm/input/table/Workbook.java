package io.frtm.input.table;

import io.frtm.core.data.InputException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * An .xlsx file, read without holding a sheet in memory. Reporting tools leave out the styles and
 * the cell references, or store dates as text, all of which the small libraries refuse.
 */
public final class Workbook implements Closeable {
  private static final long MAX_FILE_BYTES = 1L << 30;
  private static final long MAX_SHEET_CHARACTERS = 2L << 30;

  /** Shared strings and styles are held in memory. */
  private static final long MAX_HELD_CHARACTERS = 96L << 20;

  private static final long MAX_INDEX_CHARACTERS = 4L << 20;

  private record Link(String type, String part) {}

  private record Sheet(String part, boolean hidden) {}

  private final String name;
  private final ZipFile zip;
  private final Map<String, Sheet> sheets = new LinkedHashMap<>();
  private final CellText cellText = new CellText();

  private Workbook(String name, ZipFile zip) {
    this.name = name;
    this.zip = zip;
  }

  static Workbook open(String name, InputStream content) throws IOException {
    Workbook book = new Workbook(name, copy(name, content));
    try {
      book.readIndex();
      return book;
    } catch (IOException | XMLStreamException | IllegalArgumentException | InputException failure) {
      book.close();
      throw failure instanceof InputException ours ? ours : damaged(name, failure);
    }
  }

  public List<String> sheets(boolean withHidden) {
    return sheets.entrySet().stream()
        .filter(sheet -> withHidden || !sheet.getValue().hidden())
        .map(Map.Entry::getKey)
        .toList();
  }

  public TableRows rows(String sheet) {
    try {
      return new SheetRows(
          name,
          part(Objects.requireNonNull(sheets.get(sheet)).part(), MAX_SHEET_CHARACTERS),
          cellText);
    } catch (IOException | XMLStreamException failure) {
      throw damaged(name, failure);
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  static InputException damaged(String name, Exception failure) {
    return new InputException(
        name + ": not a readable .xlsx workbook; it is damaged, or another kind of zip file",
        failure);
  }

  static InputException tooLarge(String name, String excess) {
    return new InputException(
        name + ": the workbook " + excess + ", which is the limit; export the sheet as CSV");
  }

  /** A zip file's directory is at its end, so it cannot be read as a stream. */
  private static ZipFile copy(String name, InputStream content) throws IOException {
    File copy = Files.createTempFile("frtm-", ".xlsx").toFile();
    try (OutputStream out = Files.newOutputStream(copy.toPath())) {
      byte[] buffer = new byte[1 << 16];
      long size = 0;
      for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
        size += count;
        if (size > MAX_FILE_BYTES) {
          throw tooLarge(name, "is larger than 1 GiB");
        }
        out.write(buffer, 0, count);
      }
    } catch (IOException | InputException failure) {
      Files.deleteIfExists(copy.toPath());
      throw failure;
    }
    try {
      return new ZipFile(copy, ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
    } catch (IOException failure) {
      Files.deleteIfExists(copy.toPath());
      throw damaged(name, failure);
    }
  }

  private void readIndex() throws IOException, XMLStreamException {
    String index =
        Objects.requireNonNullElse(find(links(""), "/officeDocument"), "xl/workbook.xml");
    Map<String, Link> links = links(index);
    try (XmlPart book = part(index, MAX_INDEX_CHARACTERS)) {
      while (book.nextWithin("sheets")) {
        Link link = links.get(book.attribute("id"));
        if (book.is("workbookPr") && book.attribute("date1904").matches("1|true")) {
          cellText.countFrom1904();
        } else if (book.is("sheet") && link != null && link.type().endsWith("/worksheet")) {
          sheets.put(
              book.attribute("name"),
              new Sheet(link.part(), book.attribute("state").matches("hidden|veryHidden")));
        }
      }
    }
    if (sheets.isEmpty()) {
      throw new IOException("no sheets");
    }
    String strings = find(links, "/sharedStrings");
    if (strings != null) {
      try (XmlPart part = part(strings, MAX_HELD_CHARACTERS)) {
        cellText.readSharedStrings(part);
      }
    }
    String styles = find(links, "/styles");
    if (styles != null) {
      try (XmlPart part = part(styles, MAX_HELD_CHARACTERS)) {
        cellText.readStyles(part);
      }
    }
  }

  /** The parts that a part refers to, by their ids (ECMA-376 part 2, relationships). */
  private Map<String, Link> links(String owner) throws IOException, XMLStreamException {
    String folder = owner.substring(0, owner.lastIndexOf('/') + 1);
    Map<String, Link> links = new LinkedHashMap<>();
    try (XmlPart list =
        part(
            folder + "_rels/" + owner.substring(folder.length()) + ".rels", MAX_INDEX_CHARACTERS)) {
      while (list.nextItem("Relationship", "Relationships")) {
        String target = list.attribute("Target");
        links.put(
            list.attribute("Id"),
            new Link(
                list.attribute("Type"),
                target.startsWith("/") ? target.substring(1) : folder + target));
      }
    }
    return links;
  }

  /** Some programs refer to styles or strings that they did not write. */
  private @Nullable String find(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type().endsWith(type) && zip.getEntry(link.part()) != null)
        .map(Link::part)
        .findFirst()
        .orElse(null);
  }

  private XmlPart part(String path, long maxCharacters) throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(path);
    if (entry == null) {
      throw new IOException("no part " + path);
    }
    return new XmlPart(name, verified(entry), maxCharacters);
  }

  /** ZipFile ignores checksums, and a changed byte can leave the XML sound and a number wrong. */
  private InputStream verified(ZipEntry entry) throws IOException {
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      private long size;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        size += Math.max(count, 0);
        if (size >= entry.getSize() && getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("wrong checksum of " + entry.getName());
        }
        return count;
      }
    };
  }
}
