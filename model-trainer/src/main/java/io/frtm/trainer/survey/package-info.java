/**
 * A first look at the batches: which are usable, their stages and vessels, and the variables'
 * scales.
 */
@NullMarked
package io.frtm.trainer.survey;

import org.jspecify.annotations.NullMarked;
