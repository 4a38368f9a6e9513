/** What every reader shares: the files, the options, the limits and the reasons to reject a row. */
@NullMarked
package io.frtm.input.options;

import org.jspecify.annotations.NullMarked;
