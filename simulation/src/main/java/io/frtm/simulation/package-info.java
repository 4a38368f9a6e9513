/** What the simulators share: batches with the truth about them, and their files. */
@NullMarked
package io.frtm.simulation;

import org.jspecify.annotations.NullMarked;
