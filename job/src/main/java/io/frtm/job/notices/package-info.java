/** Notices about models, from the batches that they have judged. */
@NullMarked
package io.frtm.job.notices;

import org.jspecify.annotations.NullMarked;
