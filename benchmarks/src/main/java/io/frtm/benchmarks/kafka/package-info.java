/** A load run through Kafka and the cluster of deploy/local. */
@NullMarked
package io.frtm.benchmarks.kafka;

import org.jspecify.annotations.NullMarked;
