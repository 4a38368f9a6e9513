/** Says when recent batches, taken together, no longer look like the training set. */
@NullMarked
package io.frtm.core.ageing;

import org.jspecify.annotations.NullMarked;
