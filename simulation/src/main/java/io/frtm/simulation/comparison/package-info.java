/** Holds a new model against the one that it would replace. */
@NullMarked
package io.frtm.simulation.comparison;

import org.jspecify.annotations.NullMarked;
