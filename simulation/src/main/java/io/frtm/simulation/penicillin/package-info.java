/** A fed-batch penicillin fermenter with the faults of Van Impe and Gins (2015). */
@NullMarked
package io.frtm.simulation.penicillin;

import org.jspecify.annotations.NullMarked;
