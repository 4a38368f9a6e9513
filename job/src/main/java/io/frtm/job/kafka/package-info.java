/** Monitoring of a Kafka topic, as a job without an end. */
@NullMarked
package io.frtm.job.kafka;

import org.jspecify.annotations.NullMarked;
