/** {@code frtm compare}. */
@NullMarked
package io.frtm.cli.compare;

import org.jspecify.annotations.NullMarked;
