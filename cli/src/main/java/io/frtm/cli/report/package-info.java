/** The {@code frtm report} command: one HTML file about a run or a model. */
@NullMarked
package io.frtm.cli.report;

import org.jspecify.annotations.NullMarked;
