package io.frtm.input;

import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the laboratory measured for each batch.
 *
 * @param names the results, in alphabetical order
 * @param byBatch one value for each name, with NaN for none; batches are in the file's order
 * @param notes lines for the user, each beginning with "warning:" or "note:"
 */
public record LabResults(List<String> names, Map<String, double[]> byBatch, List<String> notes)
    implements Serializable {
  /**
   * Reads a table with a batch id and a column for each result, or a row for each. Any row that is
   * unclear is an error.
   */
  public static LabResults read(InputFile file, ReadOptions options) {
    return new LabTable(file, options).results();
  }
}
