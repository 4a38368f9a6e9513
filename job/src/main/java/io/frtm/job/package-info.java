/** Phase II as a Flink job: its options, and its entry point on a cluster. */
@NullMarked
package io.frtm.job;

import org.jspecify.annotations.NullMarked;
