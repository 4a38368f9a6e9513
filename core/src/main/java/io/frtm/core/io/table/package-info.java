/**
 * From bytes to rows of text: compression, encodings, CSV and workbooks. Internal to the readers.
 */
@NullMarked
package io.frtm.core.io.table;

import org.jspecify.annotations.NullMarked;
