/** Runs the passes of training over all batches, on Flink or in this process. */
@NullMarked
package io.frtm.trainer.engine;

import org.jspecify.annotations.NullMarked;
