package io.frtm.core.stage;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stages of good batches in their usual order, and which may follow which. */
public record StagePlan(List<Stage> stages) implements Serializable {
  /** For a model that knows no stages. */
  public static final StagePlan NONE = new StagePlan(List.of());

  /** In place of a stage's index, before a batch has entered one. */
  public static final int START = -1;

  public StagePlan {
    int count = stages.size();
    if (stages.stream()
        .flatMap(stage -> stage.next().stream())
        .anyMatch(next -> next < 0 || next >= count)) {
      throw new IllegalArgumentException("a stage is followed by one that is not in the plan");
    }
  }

  public boolean isEmpty() {
    return stages.isEmpty();
  }

  public Stage get(int index) {
    return stages.get(index);
  }

  /** The index of a stage, or -1. */
  public int indexOf(StageKey key) {
    return where(stage -> stage.key().equals(key)).findFirst().orElse(-1);
  }

  IntStream where(Predicate<Stage> test) {
    return IntStream.range(0, stages.size()).filter(index -> test.test(stages.get(index)));
  }

  List<Integer> after(int index) {
    return index == START ? where(Stage::opens).boxed().toList() : get(index).next();
  }

  /** The shortest way on to a wanted stage, which is its last entry; empty if there is none. */
  List<Integer> way(int from, IntPredicate wanted) {
    Deque<List<Integer>> open = new ArrayDeque<>();
    Set<Integer> seen = new HashSet<>();
    for (List<Integer> way = List.of(); way != null; way = open.poll()) {
      for (int next : after(way.isEmpty() ? from : way.get(way.size() - 1))) {
        List<Integer> longer = Stream.concat(way.stream(), Stream.of(next)).toList();
        if (wanted.test(next)) {
          return longer;
        }
        if (seen.add(next)) {
          open.add(longer);
        }
      }
    }
    return List.of();
  }
}
