package io.frtm.trainer.outlook;

import io.frtm.core.data.Texts;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.model.Outlook;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Engine;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.PassWithout;
import io.frtm.trainer.engine.TrainingBatch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Picks the latest batches before a model is trained, and learns its outlook afterwards. */
public final class OutlookTraining {
  /** So many times the batches kept are enough to show the trend that led to them. */
  private static final int LOOK_BACK = 2;

  private final Engine engine;
  private final QualityTable results;
  private final int last;
  private final List<BatchKey> dropped;
  private final List<String> notes = new ArrayList<>();

  /**
   * Throws {@link InputException} at once if the results do not fit the batches.
   *
   * @param last {@link Integer#MAX_VALUE} for all
   */
  public OutlookTraining(Engine engine, int last, Set<String> excluded, QualityTable results) {
    this.engine = engine;
    this.results = results;
    this.last = last;
    boolean latestOnly = last < Integer.MAX_VALUE;
    Chronicle all =
        latestOnly || !results.names().isEmpty() ? Chronicle.of(engine) : Chronicle.UNKNOWN;
    List<BatchKey> eligible =
        all.batches().stream()
            .filter(batch -> !batch.tuning() && !excluded.contains(batch.id()))
            .toList();
    dropped = eligible.subList(0, Math.max(0, eligible.size() - last));
    if (!dropped.isEmpty()) {
      notes.add(
          "--last kept %d of %d batches, from %s on%s"
              .formatted(
                  last,
                  eligible.size(),
                  Texts.quote(eligible.get(dropped.size()).id()),
                  all.dated()
                      ? ""
                      : ", in the order of their ids, since their times are not dates"));
    }
    notes.addAll(
        results.check(all.batches().stream().map(BatchKey::id).collect(Collectors.toSet())));
  }

  /** Runs passes over the batches that are kept. */
  public Engine latestBatches() {
    Set<BatchKey> hidden = Set.copyOf(dropped);
    return new Engine() {
      @Override
      public <V extends Serializable, R extends Serializable> SortedMap<Group, R> run(
          Pass<TrainingBatch, V, R> pass) {
        return engine.run(new PassWithout<>(pass, hidden));
      }
    };
  }

  public Outlook learn(Model model, Set<BatchKey> all, Set<BatchKey> used) {
    Set<BatchKey> justBefore =
        Set.copyOf(
            dropped.subList(
                (int) Math.max(0, dropped.size() - (long) LOOK_BACK * last), dropped.size()));
    return Objects.requireNonNull(
        engine
            .run(
                new OutlookPass(
                    ModelFile.toBytes(model), all, used, justBefore, results, List.copyOf(notes)))
            .get(Group.ONLY));
  }
}
