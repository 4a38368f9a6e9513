package io.frtm.input;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import java.util.function.Consumer;

/**
 * One file's records, in the file's order. A sample has the plan's variables, or just one if the
 * file has a row per tag, or none if it only ends its batch or states its stage, unit or hold.
 */
public interface SampleReader extends AutoCloseable {
  /** Gives what the next record holds, or returns false at the end of the file. */
  boolean next(Consumer<Sample> samples, Consumer<Rejection> rejections);

  @Override
  void close();
}
