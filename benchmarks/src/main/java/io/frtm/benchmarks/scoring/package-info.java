/** The cost of scoring one sample, and the size of a batch's state. */
@NullMarked
package io.frtm.benchmarks.scoring;

import org.jspecify.annotations.NullMarked;
