package io.frtm.cli.monitor;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for another process to get somewhere. */
public final class Await {
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  private Await() {}

  public static void until(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("gave up waiting for " + what);
      }
      Thread.sleep(50);
    }
  }
}
