/** The curves of the paper's simulation study. */
@NullMarked
package io.frtm.simulation.paper;

import org.jspecify.annotations.NullMarked;
