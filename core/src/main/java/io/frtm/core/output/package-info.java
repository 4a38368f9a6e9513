/** Scores, events, rejections and traces as JSON, and the folder of a run that holds them. */
@NullMarked
package io.frtm.core.output;

import org.jspecify.annotations.NullMarked;
