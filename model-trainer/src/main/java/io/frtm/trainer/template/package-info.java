/** Finding a segment's template, its band, and how good batches vary about it. */
@NullMarked
package io.frtm.trainer.template;

import org.jspecify.annotations.NullMarked;
