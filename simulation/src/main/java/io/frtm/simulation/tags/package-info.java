/** Simulated batches as a historian stores them and as a gateway sends them. */
@NullMarked
package io.frtm.simulation.tags;

import org.jspecify.annotations.NullMarked;
