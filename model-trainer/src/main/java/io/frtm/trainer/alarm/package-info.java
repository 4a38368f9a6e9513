/** Baselines and thresholds of the alarm, at one false alarm rate for the whole batch. */
@NullMarked
package io.frtm.trainer.alarm;

import org.jspecify.annotations.NullMarked;
