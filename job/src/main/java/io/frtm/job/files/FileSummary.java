package io.frtm.job.files;

import io.frtm.core.data.Notice;
import io.frtm.core.data.Status;
import io.frtm.core.data.Texts;
import io.frtm.input.options.RejectionTally;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a run on files did, in counts. */
public record FileSummary(
    long batches, Map<Status, Long> statuses, RejectionTally rejections, List<Notice> notices) {
  public long scores() {
    return statuses.values().stream().mapToLong(Long::longValue).sum();
  }

  /** One line of totals, then one for each status that occurred, and for each notice. */
  public String describe() {
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "Scored %s of %,d %s",
                Texts.count(scores(), "sample"),
                batches,
                batches == 1 ? "batch" : "batches"));
    statuses.forEach(
        (status, count) -> {
          if (count > 0) {
            text.append(
                String.format(
                    Locale.ROOT,
                    "%n  %-15s %,11d %5.1f %%",
                    status.label(),
                    count,
                    100.0 * count / scores()));
          }
        });
    for (Notice notice : notices) {
      text.append(
          "%nModel %s is stale from batch %s on: %s. See 'frtm train --last' and 'frtm compare'."
              .formatted(notice.model(), Texts.quote(notice.batchId()), notice.detail()));
    }
    return text.toString();
  }
}
