/** What the trainer and the job both need from Flink: a cluster, files, and rows by batch. */
@NullMarked
package io.frtm.flink;

import org.jspecify.annotations.NullMarked;
