/** What the raw samples show below the resolution of the charts: gross values and quick faults. */
@NullMarked
package io.frtm.core.sensor;

import org.jspecify.annotations.NullMarked;
