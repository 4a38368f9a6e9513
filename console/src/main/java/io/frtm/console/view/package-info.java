/** Batches, alarms and models as the report and the live console show them. */
@NullMarked
package io.frtm.console.view;

import org.jspecify.annotations.NullMarked;
