/** {@code frtm simulate}. */
@NullMarked
package io.frtm.cli.simulate;

import org.jspecify.annotations.NullMarked;
