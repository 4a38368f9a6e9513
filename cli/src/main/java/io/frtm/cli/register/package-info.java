/** Writes finished batches' warping functions and aligned curves. */
@NullMarked
package io.frtm.cli.register;

import org.jspecify.annotations.NullMarked;
