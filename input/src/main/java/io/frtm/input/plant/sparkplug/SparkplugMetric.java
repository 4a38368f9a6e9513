package io.frtm.input.plant.sparkplug;

import io.frtm.input.plant.TagValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A metric as it is on the wire, where nearly every field may be absent. */
final class SparkplugMetric {
  static final int UNKNOWN_TYPE = 0;

  // The specification's numbers for data types.
  private static final int INT8 = 1;
  private static final int INT16 = 2;
  private static final int INT32 = 3;
  private static final int UINT8 = 5;
  private static final int UINT16 = 6;
  private static final int UINT32 = 7;
  private static final int UINT64 = 8;

  @Nullable String name;
  @Nullable Long alias;
  @Nullable Long millis;
  int type = UNKNOWN_TYPE;
  boolean historical;

  /** Null, or of a quality other than good. */
  boolean gap;

  /** An integer's bits, whose meaning depends on the type. */
  @Nullable Long bits;

  boolean narrow;
  @Nullable TagValue plain;

  /** The members of a template. */
  final List<SparkplugMetric> members = new ArrayList<>();

  /** Signed integers travel in unsigned fields, with or without their sign extended. */
  TagValue value(int declaredType) {
    if (gap || (plain == null && bits == null)) {
      return TagValue.BAD;
    }
    if (plain != null) {
      return plain;
    }
    long raw = bits == null ? 0 : bits;
    return switch (type == UNKNOWN_TYPE ? declaredType : type) {
      case INT8 -> TagValue.of((long) (byte) raw);
      case INT16 -> TagValue.of((long) (short) raw);
      case INT32 -> TagValue.of((long) (int) raw);
      case UINT8 -> TagValue.of(raw & 0xffL);
      case UINT16 -> TagValue.of(raw & 0xffffL);
      case UINT32 -> TagValue.of(raw & 0xffff_ffffL);
      case UINT64 -> TagValue.of(Long.toUnsignedString(raw));
      default -> TagValue.of(narrow ? (long) (int) raw : raw);
    };
  }
}
