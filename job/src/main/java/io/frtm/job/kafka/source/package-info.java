/** Reading Kafka topics, with an exact account of how far they have been read and what was lost. */
@NullMarked
package io.frtm.job.kafka.source;

import org.jspecify.annotations.NullMarked;
