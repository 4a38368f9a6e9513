/** The records that enter and leave frtm: samples, scores, events and rejections. */
@NullMarked
package io.frtm.core.data;

import org.jspecify.annotations.NullMarked;
