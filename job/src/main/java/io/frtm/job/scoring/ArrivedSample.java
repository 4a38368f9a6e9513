package io.frtm.job.scoring;

import io.frtm.core.data.Sample;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * A live sample, and when it reached Kafka. That time is the same when the topic is read again, so
 * what is decided by it is decided alike in a backlog.
 */
record ArrivedSample(Sample sample, long arrival) {
  /** A timestamp that is absent or lies in the future counts as now. */
  static ArrivedSample of(StreamRecord<Sample> element, long now) {
    long stamp = element.getTimestamp();
    return new ArrivedSample(element.getValue(), stamp > 0 ? Math.min(stamp, now) : now);
  }
}
