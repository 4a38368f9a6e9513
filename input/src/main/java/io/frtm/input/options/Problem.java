package io.frtm.input.options;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Texts;
import org.jspecify.annotations.Nullable;

/** Why a record is rejected. Returned, not thrown: a bad file can have millions. */
public record Problem(String reason, String detail) {
  public static final Problem TOO_LONG =
      new Problem(Reasons.TOO_LARGE, "the record is longer than the limit of 1 MiB");

  public static @Nullable Problem withBatchId(String id) {
    if (id.isEmpty() || id.equals("#N/A")) {
      return new Problem(Reasons.BAD_BATCH_ID, "the batch id is missing");
    }
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) < ' ' && id.charAt(i) != '\t') {
        return new Problem(Reasons.BAD_BATCH_ID, "the batch id holds a control character");
      }
    }
    return withLength("batch id", id);
  }

  public static @Nullable Problem withLength(String what, String name) {
    if (name.length() <= Limits.NAME_LENGTH) {
      return null;
    }
    return new Problem(
        Reasons.TOO_LARGE,
        "the "
            + what
            + " is longer than the limit of "
            + Texts.count(Limits.NAME_LENGTH, "character"));
  }

  public Rejection reject(@Nullable String batchId, Origin origin, @Nullable String received) {
    boolean usable = batchId != null && withBatchId(batchId) == null;
    return new Rejection(reason, detail, usable ? batchId : null, origin, received);
  }
}
