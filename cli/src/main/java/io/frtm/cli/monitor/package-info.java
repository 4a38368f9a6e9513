/** The commands monitor and replay. */
@NullMarked
package io.frtm.cli.monitor;

import org.jspecify.annotations.NullMarked;
