package io.frtm.core.stage;

import io.frtm.core.data.Texts;
import io.frtm.core.format.v2.StateV2.ItineraryV2;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stages that one batch has been through, held against the plan. */
public final class Itinerary {
  /** In place of a stage's index, for a name that is not in the plan. */
  public static final int UNKNOWN = -2;

  /**
   * A change of stage.
   *
   * @param stage its index in the plan, or {@link #UNKNOWN}
   * @param midway whether the batch was first seen somewhere in it, so that its start is not known
   */
  public record Entry(int stage, boolean midway, @Nullable StageFault fault) {}

  private int stage = StagePlan.START;

  /**
   * Whether the present stage is only a guess among those of its name, or was left for an unknown
   * one.
   */
  private boolean adrift;

  private byte[] visits = new byte[0];

  /** The last stage of the plan that the batch entered, or {@link StagePlan#START}. */
  public int stage() {
    return stage;
  }

  /**
   * Moves on to the stage of this name.
   *
   * @param fromStart whether the batch has named its stages since it began
   */
  public Entry enter(StagePlan plan, String name, boolean fromStart) {
    visits = Arrays.copyOf(visits, plan.stages().size());
    String folded = Texts.fold(name);
    int[] named = plan.where(each -> each.key().name().equals(folded)).toArray();
    if (named.length == 0) {
      adrift = true;
      return new Entry(UNKNOWN, false, StageFault.unknown(name));
    }
    Entry entry =
        find(
            plan,
            named,
            StageKey.after(name, IntStream.of(named).map(index -> visits[index]).sum()),
            fromStart);
    stage = entry.stage;
    adrift = entry.midway;
    visits[stage] = (byte) Math.min(visits[stage] + 1, Byte.MAX_VALUE);
    return entry;
  }

  /** What is missing if the batch ends here; null if it may. */
  public @Nullable StageFault end(StagePlan plan) {
    if (stage == StagePlan.START || plan.get(stage).closes()) {
      return null;
    }
    List<Integer> way = plan.way(stage, index -> plan.get(index).closes());
    return way.isEmpty() ? null : StageFault.unfinished(plan.get(stage), plan.get(way.get(0)));
  }

  private Entry find(StagePlan plan, int[] named, StageKey expected, boolean fromStart) {
    List<Integer> usual = usualNext(plan);
    int[] following = IntStream.of(named).filter(usual::contains).toArray();
    if (following.length > 0) {
      int exact = plan.indexOf(expected);
      return new Entry(usual.contains(exact) ? exact : following[0], false, null);
    }
    List<Integer> way =
        plan.way(
            stage,
            index -> visits[index] == 0 && plan.get(index).key().name().equals(expected.name()));
    if (stage == StagePlan.START && (!fromStart || way.size() != 2)) {
      // More than one stage is missing from the start: most likely nobody was watching then.
      return new Entry(way.isEmpty() ? named[0] : way.get(way.size() - 1), true, null);
    }
    if (!way.isEmpty()) {
      List<Stage> skipped = way.subList(0, way.size() - 1).stream().map(plan::get).toList();
      return new Entry(way.get(way.size() - 1), false, adrift ? null : StageFault.skipped(skipped));
    }
    int earlier = IntStream.of(named).filter(index -> visits[index] > 0).max().orElse(named[0]);
    StageFault fault =
        visits[earlier] > 0
            ? StageFault.repeated(plan.get(earlier))
            : StageFault.outOfOrder(plan.get(earlier));
    return new Entry(earlier, false, adrift && earlier == stage ? null : fault);
  }

  private List<Integer> usualNext(StagePlan plan) {
    if (!adrift || stage == StagePlan.START) {
      return plan.after(stage);
    }
    String name = plan.get(stage).key().name();
    return plan.where(each -> each.key().name().equals(name))
        .boxed()
        .flatMap(index -> plan.after(index).stream())
        .toList();
  }

  public ItineraryV2 stored() {
    return new ItineraryV2(stage, adrift, visits.clone());
  }

  public static Itinerary of(ItineraryV2 stored) {
    Itinerary itinerary = new Itinerary();
    itinerary.stage = stored.stage();
    itinerary.adrift = stored.adrift();
    itinerary.visits = stored.visits();
    return itinerary;
  }
}
