/** Aligning a batch with the template. */
@NullMarked
package io.frtm.core.registration;

import org.jspecify.annotations.NullMarked;
