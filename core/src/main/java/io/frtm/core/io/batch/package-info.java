/** Puts one batch's rows in order and joins them into samples. */
@NullMarked
package io.frtm.core.io.batch;

import org.jspecify.annotations.NullMarked;
