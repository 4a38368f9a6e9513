package io.frtm.bridge;

import io.frtm.input.plant.sparkplug.SparkplugTopic;
import java.util.LinkedHashMap;
import java.util.Map;

/** Tells when a Sparkplug node's births may have been missed. It is not thread-safe. */
final class Rebirths {
  /** Every subscriber gets the births, so a node is asked no more often than this. */
  static final long PAUSE_MILLIS = 60_000;

  /** How long a missing message may take to turn up. */
  static final long REORDER_MILLIS = 2_000;

  private static final int MAX_NODES = 100_000;
  private static final int SEQUENCES = 256;

  private static final class Node {
    boolean born;
    int expected;

    /** When each message that is still missing was first missed. */
    final Map<Integer, Long> missing = new LinkedHashMap<>();

    long askAgainFrom = Long.MIN_VALUE;
  }

  private final Map<String, Node> nodes = new LinkedHashMap<>();

  /** Whether to ask this message's node for a rebirth now. */
  boolean isDue(SparkplugTopic topic, int sequence, long nowMillis) {
    if (nodes.size() >= MAX_NODES && !nodes.containsKey(topic.edge())) {
      nodes.remove(nodes.keySet().iterator().next());
    }
    Node node = nodes.computeIfAbsent(topic.edge(), edge -> new Node());
    if (topic.type() == SparkplugTopic.Type.NDEATH) {
      return false;
    }
    if (topic.type() == SparkplugTopic.Type.NBIRTH) {
      node.born = true;
      node.missing.clear();
      node.expected = (sequence + 1) % SEQUENCES;
      return false;
    }
    if (node.born && sequence >= 0 && node.missing.remove(sequence) == null) {
      int skipped = Math.floorMod(sequence - node.expected, SEQUENCES);
      for (int i = 0; i < skipped; i++) {
        node.missing.putIfAbsent((node.expected + i) % SEQUENCES, nowMillis);
      }
      node.expected = (sequence + 1) % SEQUENCES;
    }
    node.born &= node.missing.values().stream().allMatch(at -> nowMillis - at < REORDER_MILLIS);
    if (node.born || nowMillis < node.askAgainFrom) {
      return false;
    }
    node.askAgainFrom = nowMillis + PAUSE_MILLIS;
    return true;
  }
}
