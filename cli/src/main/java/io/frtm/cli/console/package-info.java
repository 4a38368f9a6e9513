/** The {@code frtm console} command. */
@NullMarked
package io.frtm.cli.console;

import org.jspecify.annotations.NullMarked;
