package io.frtm.input.options;

import java.util.Set;

/** The reasons for which the readers reject a row or message. */
public final class Reasons {
  public static final String NULL_MESSAGE = "null_message";
  public static final String UNDECODABLE = "undecodable";
  public static final String TOO_LARGE = "too_large";
  public static final String MALFORMED_ROW = "malformed_row";
  public static final String BAD_BATCH_ID = "bad_batch_id";
  public static final String BAD_TIME = "bad_time";
  public static final String IMPOSSIBLE_TIME = "impossible_time";
  public static final String AMBIGUOUS_TIME = "ambiguous_time";
  public static final String DUPLICATE = "duplicate";
  public static final String AFTER_END = "after_end";

  /** The reasons that say a record could not be understood, not that it was out of place. */
  static final Set<String> UNREADABLE =
      Set.of(
          NULL_MESSAGE,
          UNDECODABLE,
          TOO_LARGE,
          MALFORMED_ROW,
          BAD_BATCH_ID,
          BAD_TIME,
          IMPOSSIBLE_TIME,
          AMBIGUOUS_TIME);

  private Reasons() {}
}
