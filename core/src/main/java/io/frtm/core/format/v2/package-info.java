/** Format 2 of model files and batch states. Once it is released, these records never change. */
@NullMarked
package io.frtm.core.format.v2;

import org.jspecify.annotations.NullMarked;
