/** The part of the live job that turns a plant's tags into samples. */
@NullMarked
package io.frtm.job.plant;

import org.jspecify.annotations.NullMarked;
