package io.frtm.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Presents text of any encoding as UTF-8, so that lines can be found among bytes. */
final class Utf8Stream extends InputStream {
  private final Reader reader;
  private final char[] characters = new char[8192];
  private ByteBuffer encoded = ByteBuffer.allocate(0);

  Utf8Stream(InputStream source, Charset charset) {
    reader = new InputStreamReader(source, charset);
  }

  @Override
  public int read() throws IOException {
    return fill() ? encoded.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, encoded.remaining());
    encoded.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean fill() throws IOException {
    if (encoded.hasRemaining()) {
      return true;
    }
    int count = reader.read(characters, 0, characters.length - 1);
    if (count < 0) {
      return false;
    }
    // A surrogate pair must be encoded in one piece.
    if (Character.isHighSurrogate(characters[count - 1]) && reader.read(characters, count, 1) > 0) {
      count++;
    }
    encoded = StandardCharsets.UTF_8.encode(CharBuffer.wrap(characters, 0, count));
    return true;
  }
}
