/** Judges scores and alarms against what is known about the batches. */
@NullMarked
package io.frtm.cli.evaluate;

import org.jspecify.annotations.NullMarked;
