package io.frtm.simulation;

import java.util.Random;
import java.util.SplittableRandom;

/** Gives each batch its own random stream, so that it does not depend on what else is drawn. */
public final class Seeds {
  private Seeds() {}

  public static Random stream(long seed, String name) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (int i = 0; i < name.length(); i++) {
      mixed = new SplittableRandom(mixed ^ name.charAt(i)).nextLong();
    }
    // Random's algorithms are fixed by its specification, so a seed means the same on every JDK.
    return new Random(mixed);
  }
}
