/** How a batch will go on and end: its quality, its time left, and its course. */
@NullMarked
package io.frtm.core.forecast;

import org.jspecify.annotations.NullMarked;
