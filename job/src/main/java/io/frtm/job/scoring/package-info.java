/** The keyed operator that follows each batch, with its state and its models. */
@NullMarked
package io.frtm.job.scoring;

import org.jspecify.annotations.NullMarked;
