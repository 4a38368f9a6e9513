/** The live console, put together from its parts. */
@NullMarked
package io.frtm.console;

import org.jspecify.annotations.NullMarked;
