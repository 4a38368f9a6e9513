/** Phase I: from good batches to a model. */
@NullMarked
package io.frtm.trainer;

import org.jspecify.annotations.NullMarked;
