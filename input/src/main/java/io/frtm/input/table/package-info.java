/**
 * From bytes to rows of text: compression, encodings, CSV and workbooks. Internal to the readers.
 */
@NullMarked
package io.frtm.input.table;

import org.jspecify.annotations.NullMarked;
