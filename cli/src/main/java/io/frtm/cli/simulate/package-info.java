/**
 * Seeded simulators of batches with known faults: the paper's curves and a penicillin fermenter.
 */
@NullMarked
package io.frtm.cli.simulate;

import org.jspecify.annotations.NullMarked;
