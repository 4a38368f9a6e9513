/** A batch in a few numbers, as its forecasts and the watch on the model's age need it. */
@NullMarked
package io.frtm.core.digest;

import org.jspecify.annotations.NullMarked;
