/** Finds the header of a table, and what each column is for. */
@NullMarked
package io.frtm.input.layout;

import org.jspecify.annotations.NullMarked;
