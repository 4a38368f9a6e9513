package io.frtm.core.data;

/**
 * One part of the evidence behind an alarm.
 *
 * @param name a variable, or {@link #PACE}
 * @param share its part of the evidence, from 0 to 1
 * @param direction {@code high} or {@code low}; for pace, {@code ahead} or {@code behind}
 */
public record Contribution(String name, double share, String direction) {
  public static final String PACE = "pace";
}
