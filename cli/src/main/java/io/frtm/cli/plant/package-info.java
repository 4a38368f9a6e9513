/** The commands for a plant's tags. */
@NullMarked
package io.frtm.cli.plant;

import org.jspecify.annotations.NullMarked;
