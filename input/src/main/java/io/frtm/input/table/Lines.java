package io.frtm.input.table;

import io.frtm.core.data.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines of bounded length, with any line ends. Lines can be handed back to be read again. */
public final class Lines implements Closeable {
  /** A line; one that is too long keeps only its beginning. */
  public record TextLine(long number, String text, boolean tooLong) {}

  public static final int MAX_BYTES = 1 << 20;

  /** How much of an oversized record is kept to show. */
  public static final int KEPT_BYTES = 1024;

  private static final long GIVE_UP_BYTES = 64L << 20;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final String name;
  private final InputStream stream;
  private final boolean mayBeWindows;
  private final Deque<TextLine> returned = new ArrayDeque<>();
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int limit;
  private long number;
  private boolean afterCarriageReturn;
  private long firstWindowsLine;

  Lines(String name, InputStream stream, boolean mayBeWindows) {
    this.name = name;
    this.stream = stream;
    this.mayBeWindows = mayBeWindows;
  }

  public @Nullable TextLine next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.pop();
    }
    if (afterCarriageReturn && (start < limit || fill()) && buffer[start] == '\n') {
      start++;
    }
    int length = 0;
    long dropped = 0;
    while (true) {
      length = lineEnd(start + length) - start;
      if (length > MAX_BYTES) {
        dropped += length - KEPT_BYTES;
        refuseEndless(dropped);
        if (start + length == limit) {
          length = KEPT_BYTES;
          limit = start + length;
        }
      }
      if (start + length < limit || !fill()) {
        break;
      }
    }
    boolean ended = start + length < limit;
    if (!ended && length == 0) {
      return null;
    }
    number++;
    String text = decode(dropped > 0 ? KEPT_BYTES : length);
    afterCarriageReturn = ended && buffer[start + length] == '\r';
    start += ended ? length + 1 : length;
    // Files joined end to end keep their byte-order marks.
    return new TextLine(number, text.startsWith("\ufeff") ? text.substring(1) : text, dropped > 0);
  }

  public void handBack(List<TextLine> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      returned.push(lines.get(i));
    }
  }

  /** The first line that was not UTF-8 and so was read as Windows-1252, or 0. */
  public long firstWindowsLine() {
    return firstWindowsLine;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private int lineEnd(int from) {
    int at = from;
    while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
      at++;
    }
    return at;
  }

  private void refuseEndless(long bytes) {
    if (bytes > GIVE_UP_BYTES) {
      throw new InputException(
          name + ", line " + (number + 1) + ": the line is far longer than the limit of 1 MiB");
    }
  }

  private String decode(int length) {
    String text = new String(buffer, start, length, StandardCharsets.UTF_8);
    if (!mayBeWindows || text.indexOf('\ufffd') < 0) {
      return text;
    }
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    if (Arrays.equals(encoded, 0, encoded.length, buffer, start, start + length)) {
      return text;
    }
    firstWindowsLine = firstWindowsLine == 0 ? number : firstWindowsLine;
    return new String(buffer, start, length, WINDOWS);
  }

  private boolean fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, limit - start);
    limit -= start;
    start = 0;
    if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
    int count = stream.read(buffer, limit, buffer.length - limit);
    limit += Math.max(count, 0);
    return count >= 0;
  }
}
