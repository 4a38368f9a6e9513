/** Short strokes of a press, with faults in the shape of their curves. */
@NullMarked
package io.frtm.simulation.press;

import org.jspecify.annotations.NullMarked;
