/** One HTML file about a run or a model. */
@NullMarked
package io.frtm.console.report;

import org.jspecify.annotations.NullMarked;
