/** Following a batch sample by sample, its chart statistics, and their control limits. */
@NullMarked
package io.frtm.core.chart;

import org.jspecify.annotations.NullMarked;
