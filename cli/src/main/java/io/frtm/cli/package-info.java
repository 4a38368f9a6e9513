/** The {@code frtm} command line. */
@NullMarked
package io.frtm.cli;

import org.jspecify.annotations.NullMarked;
