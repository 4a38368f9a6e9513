package io.frtm.input.survey;

import io.frtm.input.options.InputFile;
import io.frtm.input.options.TimeParser;
import io.frtm.input.text.DateOrder;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How one file is read.
 *
 * @param localTimes whether it has timestamps without a zone
 * @param columns by the file's own names, the columns or tags that are read
 * @param present the file's own names for all its columns or tags
 */
public record FilePlan(
    InputFile file,
    boolean wide,
    boolean perTag,
    TimeParser.Kind timeKind,
    DateOrder dateOrder,
    char timeDecimalMark,
    boolean localTimes,
    Map<String, Column> columns,
    List<String> present,
    Set<String> recipes,
    SituationSources situation)
    implements Serializable {

  /** A column or tag, with the position of its variable in the plan. */
  public record Column(int variable, char decimalMark) implements Serializable {}
}
