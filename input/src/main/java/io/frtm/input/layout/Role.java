package io.frtm.input.layout;

import io.frtm.input.options.ReadOptions;
import io.frtm.input.text.VariableNames;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column can be for, with the headers that say so, the surest first. */
public enum Role {
  BATCH(
      "batchid batch batchno batchnr batchnumber batchnum batchname batchidentifier batchcode"
          + " lotid lot lotno lotnumber runid run runno runnumber chargennummer chargenid"),
  TIME(
      "time timestamp datetime dateandtime timeutc timestamputc utctime localtime timelocal"
          + " tstamp sampletime eventtime elapsed elapsedtime batchtime clocktime zeit"
          + " timestring zeitstempel uhrzeit epoch unixtime"),
  DATE("date datum"),
  RECIPE("recipe recipeid recipename"),
  STAGE("stage phase step stagename phasename stepname"),
  UNIT(
      "unit vessel equipment chamber unitid unitname vesselid equipmentid chamberid pioreactorunit"),
  HELD("held onhold"),
  TAG(
      "tag tagname tagpath tagid variable variablename field sensor signal parameter channel"
          + " point pointname attribute metric item name varname series seriesname entityid filterset datapoint"),
  VALUE("value val tagvalue varvalue numericvalue reading wert messwert"),
  RESULT("result amplitude state measurement measuredvalue"),
  QUALITY(
      "opcquality quality status qualitycode statuscode dataquality qualityflag validity valid isvalid isgood good questionable invalid bad flag qc qcflag qf q qual sts"),
  INDEX("index row rowid rownumber rowno recordid unnamed0"),
  MEASURE("unit units uom engunit engunits unitofmeasure unitofmeasurement einheit"),
  EXPERIMENT("experiment experimentid experimentname"),
  WELL("wellnum wellid well"),
  TEST("test testname analysis analyte property"),
  LABEL("label"),
  FAULT("fault"),
  ONSET("onset");

  /** The roles that make up a sample's situation. */
  public static final List<Role> SITUATION = List.of(STAGE, UNIT, HELD);

  /** What an option says when there is no such column. */
  public static final String NO_COLUMN = "none";

  private static final Pattern TIME_WITH_UNIT =
      Pattern.compile(
          "(?:time|timestamp|elapsed|elapsedtime|batchtime|epoch)(?:in)?"
              + "([num]?s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days)");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> keys;

  Role(String keys) {
    this.keys = List.of(keys.split(" ", -1));
  }

  /** How surely a header names this role: 0 is surest, and -1 is not at all. */
  public int rank(String header) {
    String key = key(header);
    int rank = keys.indexOf(key);
    return rank < 0 && this == TIME && TIME_WITH_UNIT.matcher(key).matches() ? keys.size() : rank;
  }

  /** The name that an option gives for the stage or the unit. */
  public @Nullable String given(ReadOptions options) {
    return this == STAGE ? options.stageColumn() : this == UNIT ? options.unitColumn() : null;
  }

  /** Whether a column or tag of this name may state this part of the situation. */
  public boolean mayBeStatedBy(String name, ReadOptions options) {
    String given = given(options);
    if (given != null) {
      return !given.equals(NO_COLUMN) && VariableNames.key(given).equals(VariableNames.key(name));
    }
    return rank(name) >= 0 && !STAGE.isGivenAs(name, options) && !UNIT.isGivenAs(name, options);
  }

  private boolean isGivenAs(String name, ReadOptions options) {
    return given(options) != null && mayBeStatedBy(name, options);
  }

  /** The unit in a time column's header, as in "Time [min]" or "time_min", or else nothing. */
  public static String timeUnit(String header) {
    Matcher suffixed = TIME_WITH_UNIT.matcher(key(header));
    return suffixed.matches()
        ? suffixed.group(1)
        : header.substring(VariableNames.withoutUnit(header).length());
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
