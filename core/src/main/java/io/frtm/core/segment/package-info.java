/** The model of one stretch of a batch: a stage, or the batch as a whole. */
@NullMarked
package io.frtm.core.segment;

import org.jspecify.annotations.NullMarked;
