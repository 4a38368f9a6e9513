package io.frtm.core.io.layout;

import io.frtm.core.io.text.VariableNames;
import java.util.List;

/** What a column can be for, with the headers that say so, the surest first. */
public enum Role {
  BATCH(
      "batchid batch batchno batchnr batchnumber batchnum batchname batchidentifier batchcode"
          + " lotid lot lotno lotnumber runid run runno runnumber chargennummer chargenid"),
  TIME(
      "time timestamp datetime dateandtime timeutc timestamputc utctime localtime timelocal"
          + " tstamp sampletime eventtime elapsed elapsedtime batchtime clocktime zeit"
          + " zeitstempel uhrzeit"),
  DATE("date datum"),
  RECIPE("recipe recipeid recipename"),
  TAG(
      "tag tagname tagpath tagid variable variablename field sensor signal parameter channel"
          + " point pointname attribute metric item name"),
  VALUE("value val tagvalue reading wert"),
  QUALITY("quality status qualitycode statuscode"),
  INDEX("index row rowid rownumber rowno recordid unnamed0"),
  LABEL("label"),
  FAULT("fault"),
  ONSET("onset");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> keys;

  Role(String keys) {
    this.keys = List.of(keys.split(" ", -1));
  }

  /** How surely a header names this role: 0 is surest, and -1 is not at all. */
  public int rank(String header) {
    return keys.indexOf(key(header));
  }

  /** The column that names this role most surely, or -1. */
  public int find(List<String> headers) {
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    for (int column = 0; column < headers.size(); column++) {
      int rank = rank(headers.get(column));
      if (rank >= 0 && rank < bestRank) {
        best = column;
        bestRank = rank;
      }
    }
    return best;
  }

  /** A header's letters and digits, without a unit in brackets. */
  public static String key(String header) {
    StringBuilder key = new StringBuilder();
    VariableNames.key(VariableNames.withoutUnit(header))
        .chars()
        .filter(Character::isLetterOrDigit)
        .forEach(c -> key.append((char) c));
    return key.toString();
  }
}
