package io.frtm.input.survey;

import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;

/** How often one kind of cell was seen, and the first of them. */
final class Sighting {
  long count;
  long line;
  String text = "";

  void add(String cell, long atLine) {
    if (count++ == 0) {
      text = cell.length() > Limits.NAME_LENGTH ? cell.substring(0, Limits.NAME_LENGTH) : cell;
      line = atLine;
    }
  }

  void absorb(Sighting other) {
    if (!seen()) {
      text = other.text;
      line = other.line;
    }
    count += other.count;
  }

  boolean seen() {
    return count > 0;
  }

  @Override
  public String toString() {
    return Texts.quote(text) + " on line " + line;
  }
}
