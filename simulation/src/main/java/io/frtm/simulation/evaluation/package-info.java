/** Judges scores and alarms against what is known about the batches. */
@NullMarked
package io.frtm.simulation.evaluation;

import org.jspecify.annotations.NullMarked;
