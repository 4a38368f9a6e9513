/** Samples as JSON: Kafka messages and JSON Lines rows. */
@NullMarked
package io.frtm.core.io.message;

import org.jspecify.annotations.NullMarked;
