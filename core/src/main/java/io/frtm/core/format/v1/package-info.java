/** Format 1 of model files and batch states. It is released, so these records never change. */
@NullMarked
package io.frtm.core.format.v1;

import org.jspecify.annotations.NullMarked;
