/** Puts one batch's rows in order and joins them into samples. */
@NullMarked
package io.frtm.input.batch;

import org.jspecify.annotations.NullMarked;
