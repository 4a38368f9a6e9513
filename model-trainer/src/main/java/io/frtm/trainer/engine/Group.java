package io.frtm.trainer.engine;

import java.io.Serializable;
import java.util.Comparator;

/**
 * The rows of a {@link Pass} that are reduced together.
 *
 * @param segment the index of a stage, or a negative constant
 * @param subject what the rows are about
 * @param index a variable or a point, where the subject has several
 */
public record Group(int segment, String subject, int index)
    implements Comparable<Group>, Serializable {
  /** For a pass that has no other group. */
  public static final Group ONLY = of("", 0);

  private static final Comparator<Group> ORDER =
      Comparator.comparingInt(Group::segment)
          .thenComparing(Group::subject)
          .thenComparingInt(Group::index);

  /** A group whose segment is not the pass's own concern. */
  public static Group of(String subject, int index) {
    return new Group(0, subject, index);
  }

  public Group in(int otherSegment) {
    return new Group(otherSegment, subject, index);
  }

  @Override
  public int compareTo(Group other) {
    return ORDER.compare(this, other);
  }
}
