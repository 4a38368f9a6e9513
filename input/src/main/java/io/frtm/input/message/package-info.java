/** Samples as JSON: Kafka messages and JSON Lines rows. */
@NullMarked
package io.frtm.input.message;

import org.jspecify.annotations.NullMarked;
