/** The {@code frtm demo} command. */
@NullMarked
package io.frtm.cli.demo;

import org.jspecify.annotations.NullMarked;
