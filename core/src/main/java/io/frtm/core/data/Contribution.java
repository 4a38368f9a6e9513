package io.frtm.core.data;

/**
 * One part of the evidence behind an alarm.
 *
 * @param name a variable, or {@link #PACE}
 * @param share its part of the evidence, from 0 to 1
 * @param direction {@code high} or {@code low}; for pace, {@code ahead} or {@code behind}
 */
public record Contribution(String name, double share, String direction, FaultPattern pattern) {
  public static final String PACE = "pace";

  /** An offset in a variable, or a change of pace. */
  public Contribution(String name, double share, String direction) {
    this(name, share, direction, isPace(direction) ? FaultPattern.PACE : FaultPattern.OFFSET);
  }

  public static Contribution ofPace(double share, boolean behind) {
    return new Contribution(PACE, share, behind ? "behind" : "ahead");
  }

  private static boolean isPace(String direction) {
    return direction.equals("ahead") || direction.equals("behind");
  }
}
