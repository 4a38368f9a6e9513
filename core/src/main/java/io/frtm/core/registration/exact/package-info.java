/** The paper's registration as written (OEB-FDTW), the yardstick for the incremental one. */
@NullMarked
package io.frtm.core.registration.exact;

import org.jspecify.annotations.NullMarked;
