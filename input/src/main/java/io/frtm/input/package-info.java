/** Reads samples and labels from files and messages. Start at {@link io.frtm.input.ReadPlan}. */
@NullMarked
package io.frtm.input;

import org.jspecify.annotations.NullMarked;
