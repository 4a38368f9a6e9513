package io.frtm.input.options;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.table.Lines;

/** The sizes past which input is refused. docs/input.md lists them. */
public final class Limits {
  /** Bytes in a line or a message. */
  public static final int RECORD_BYTES = Lines.MAX_BYTES;

  /** Levels of objects and arrays in a message. */
  public static final int NESTING = 32;

  /** Variables that are read, and values in a message. */
  public static final int VARIABLES = 2_000;

  /** Columns or tags in a file, whether read or not. */
  public static final int COLUMNS = 20_000;

  /** Characters in a batch id, a recipe or a variable's name. */
  public static final int NAME_LENGTH = 256;

  public static final int ROWS_PER_BATCH = 5_000_000;

  /** Rows of one batch that share one time. */
  public static final int ROWS_PER_INSTANT = 100_000;

  public static final int CHARACTERS_PER_INSTANT = 16 << 20;

  /** Different recipes in a file. */
  public static final int RECIPES = 10_000;

  /** Different stages, and different units, in the files of one run. */
  public static final int STAGES_OR_UNITS = 100;

  private Limits() {}

  public static InputException crowdedInstant(String place, String batchId) {
    return new InputException(
        place
            + ": batch "
            + Texts.quote(batchId)
            + " has more than the limit of "
            + Texts.count(ROWS_PER_INSTANT, "row")
            + " or 16 MiB at one time; check --time-column");
  }

  public static InputException tooManyRows(String place, String batchId) {
    return new InputException(
        place
            + ": batch "
            + Texts.quote(batchId)
            + " has more than the limit of "
            + Texts.count(ROWS_PER_BATCH, "row")
            + "; export it at a lower rate");
  }
}
