/** Learns the forecasts, and what tells that a model has gone stale, from a model's own batches. */
@NullMarked
package io.frtm.trainer.outlook;

import org.jspecify.annotations.NullMarked;
