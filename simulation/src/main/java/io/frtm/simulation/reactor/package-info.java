/** A jacketed semi-batch reactor that follows a recipe of stages. */
@NullMarked
package io.frtm.simulation.reactor;

import org.jspecify.annotations.NullMarked;
