/** The plant file, and the cutting of each unit's tags into batches. */
@NullMarked
package io.frtm.input.plant;

import org.jspecify.annotations.NullMarked;
