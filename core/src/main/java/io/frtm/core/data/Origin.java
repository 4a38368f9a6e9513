package io.frtm.core.data;

import java.io.Serializable;

/**
 * Where a record came from.
 *
 * @param name the file or topic
 * @param partition the topic's partition, or -1 for a file
 * @param position the line in a file, counted from 1, or the offset in a partition
 */
public record Origin(String name, int partition, long position) implements Serializable {
  public static Origin ofLine(String file, long line) {
    return new Origin(file, -1, line);
  }

  public boolean isFile() {
    return partition < 0;
  }

  @Override
  public String toString() {
    return isFile()
        ? name + ", line " + position
        : name + ", partition " + partition + ", offset " + position;
  }
}
