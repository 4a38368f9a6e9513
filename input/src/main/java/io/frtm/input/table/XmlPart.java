package io.frtm.input.table;

import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML part of a workbook, read as a stream and within limits, since a zip file hides its size.
 */
final class XmlPart implements Closeable {
  private static final long MAX_ITEM_CHARACTERS = 8L << 20;
  private static final int MAX_DEPTH = 100;

  private final String file;
  private final long maxCharacters;
  private final Reader source;
  private final XMLStreamReader xml;
  private long characters;
  private long itemStart;

  XmlPart(String file, InputStream content, long maxCharacters)
      throws IOException, XMLStreamException {
    this.file = file;
    this.maxCharacters = maxCharacters;
    // Given bytes, the JDK's parser would print its complaints about them.
    PushbackReader text =
        new PushbackReader(new InputStreamReader(content, StandardCharsets.UTF_8));
    int first = text.read();
    if (first >= 0 && first != '\ufeff') {
      text.unread(first);
    }
    source = new Metered(text);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    xml = factory.createXMLStreamReader(source);
  }

  /**
   * Moves to the next element, or returns false when one called {@code parent} or the part ends.
   */
  boolean nextWithin(String parent) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
        return false;
      }
    }
    return false;
  }

  /** Moves to the next element of this name; each may be as large as the limit for an item. */
  boolean nextItem(String name, String parent) throws XMLStreamException {
    while (nextWithin(parent)) {
      if (is(name)) {
        itemStart = characters;
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** The attribute in any namespace, or nothing. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** The value or text within the current cell or shared string, without phonetic hints. */
  String content() throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextWithin(element)) {
      phonetic |= is("rPh");
      if (!phonetic && (is("v") || is("t"))) {
        text.append(xml.getElementText());
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private final class Metered extends FilterReader {
    Metered(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = super.read(target, offset, length);
      characters += Math.max(count, 0);
      if (characters - itemStart > MAX_ITEM_CHARACTERS) {
        throw Workbook.tooLarge(file, "has a row or a text of more than 8 MiB");
      }
      if (characters > maxCharacters) {
        throw Workbook.tooLarge(file, "has a part of more than " + (maxCharacters >> 20) + " MiB");
      }
      return count;
    }
  }
}
