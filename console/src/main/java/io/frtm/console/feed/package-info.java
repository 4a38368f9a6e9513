/** Reads the job's output into the database, from Kafka or from a run folder. */
@NullMarked
package io.frtm.console.feed;

import org.jspecify.annotations.NullMarked;
