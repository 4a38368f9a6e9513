/** From uneven, gappy samples to smooth curves on a regular clock. */
@NullMarked
package io.frtm.core.smoothing;

import org.jspecify.annotations.NullMarked;
