package io.frtm.input.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table's records, one at a time. */
public interface TableRows extends Closeable {
  /** The next record, or null after the last. */
  @Nullable TableRow next() throws IOException;
}
