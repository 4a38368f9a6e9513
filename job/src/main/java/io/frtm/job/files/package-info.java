/** Monitoring of files, as a bounded job. */
@NullMarked
package io.frtm.job.files;

import org.jspecify.annotations.NullMarked;
