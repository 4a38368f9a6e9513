/** Finds the header of a table, and what each column is for. */
@NullMarked
package io.frtm.core.io.layout;

import org.jspecify.annotations.NullMarked;
