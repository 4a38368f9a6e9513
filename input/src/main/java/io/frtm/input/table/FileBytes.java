package io.frtm.input.table;

import io.frtm.core.data.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file's bytes, unpacked, and recognised by how they begin rather than by the file's name. */
public final class FileBytes implements Closeable {
  private static final int HEAD_BYTES = 1024;
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private InputStream stream;

  /** The first bytes, one to a character. */
  private String head = "";

  private FileBytes(String name, InputStream stream) {
    this.name = name;
    this.stream = stream;
  }

  /** Takes over the stream, and closes it on failure. */
  public static FileBytes of(String name, InputStream stream) throws IOException {
    FileBytes content = new FileBytes(name, stream);
    try {
      content.lookAhead();
      if (content.head.startsWith("\u001f\u008b")) {
        content.stream = new GZIPInputStream(content.stream, BUFFER_BYTES);
        content.lookAhead();
      }
      return content;
    } catch (IOException failure) {
      content.close();
      throw failure;
    }
  }

  public boolean isZip() {
    return head.startsWith("PK\u0003\u0004");
  }

  public Workbook workbook() throws IOException {
    return Workbook.open(name, stream);
  }

  /** The content as lines of text; {@code declared} applies unless a byte-order mark disagrees. */
  public Lines lines(@Nullable Charset declared) {
    Charset marked = markedCharset();
    Charset charset = marked != null ? marked : declared != null ? declared : unmarkedUtf16();
    if (charset == null) {
      refuseBinary();
      return new Lines(name, stream, true);
    }
    boolean utf8 = charset.equals(StandardCharsets.UTF_8);
    return new Lines(name, utf8 ? stream : new Utf8Stream(stream, charset), false);
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void lookAhead() throws IOException {
    stream = new BufferedInputStream(stream, HEAD_BYTES);
    stream.mark(HEAD_BYTES);
    head = new String(stream.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    stream.reset();
  }

  private @Nullable Charset markedCharset() {
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    return head.startsWith("\u00ef\u00bb\u00bf") ? StandardCharsets.UTF_8 : null;
  }

  /** In UTF-16, digits and Latin letters have a zero in every other byte. */
  private @Nullable Charset unmarkedUtf16() {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 4 <= head.length()) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private void refuseBinary() {
    if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InputException(
          name + ": this is an .xls or password-protected workbook; save it as .xlsx or CSV");
    }
    long controls = head.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    if (head.startsWith("PAR1") || head.startsWith("%PDF") || controls > 1 + head.length() / 20) {
      throw new InputException(
          name + ": this is not text; frtm reads CSV, JSON Lines, their gzip forms and .xlsx");
    }
  }
}
