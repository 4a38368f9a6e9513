/** Trains and monitors in this process, over many data sets, to compare methods. */
@NullMarked
package io.frtm.simulation.study;

import org.jspecify.annotations.NullMarked;
