/** {@code frtm evaluate}. */
@NullMarked
package io.frtm.cli.evaluate;

import org.jspecify.annotations.NullMarked;
