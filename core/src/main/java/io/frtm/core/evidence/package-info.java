/**
 * The kinds of evidence against a batch, and the reviews that measure them in training and live.
 */
@NullMarked
package io.frtm.core.evidence;

import org.jspecify.annotations.NullMarked;
