/** Scoring a running batch against a model, without Flink. */
@NullMarked
package io.frtm.core.monitor;

import org.jspecify.annotations.NullMarked;
