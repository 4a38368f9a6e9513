package io.frtm.core.data;

import org.jspecify.annotations.Nullable;

/**
 * A row or message that got no score.
 *
 * @param reason a fixed word to count by, such as {@code duplicate}
 * @param detail the cause in a sentence
 * @param received the record as received; null for a Kafka message without a value
 */
public record Rejection(
    String reason,
    String detail,
    @Nullable String batchId,
    Origin source,
    @Nullable String received) {

  public static Rejection of(Sample sample, String reason, String detail) {
    return new Rejection(reason, detail, sample.batchId(), sample.origin(), sample.received());
  }
}
