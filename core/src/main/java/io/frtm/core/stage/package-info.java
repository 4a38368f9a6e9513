/** Stages and holds: the batch's own clock, and which stage may follow which. */
@NullMarked
package io.frtm.core.stage;

import org.jspecify.annotations.NullMarked;
