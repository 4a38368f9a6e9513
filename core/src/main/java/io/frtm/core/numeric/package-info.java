/** Small numerical helpers shared by the stages of the method. */
@NullMarked
package io.frtm.core.numeric;

import org.jspecify.annotations.NullMarked;
