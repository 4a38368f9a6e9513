/** The estimators that training applies to the rows of one group. */
@NullMarked
package io.frtm.trainer.fit;

import org.jspecify.annotations.NullMarked;
