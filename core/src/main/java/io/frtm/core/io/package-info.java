/** Reads samples and labels from files and messages. Start at {@link io.frtm.core.io.ReadPlan}. */
@NullMarked
package io.frtm.core.io;

import org.jspecify.annotations.NullMarked;
