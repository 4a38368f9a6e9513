package io.frtm.trainer.survey;

import io.frtm.core.stage.Recovery;
import io.frtm.core.stage.StageKey;
import io.frtm.trainer.engine.TrainingBatch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch in a few figures.
 *
 * @param stages in their order; empty if it names none, or too many to be stages
 */
public record BatchFacts(PieceFacts whole, List<PieceFacts> stages) implements Serializable {
  private static final int MOST_CHANGES = 200;

  static BatchFacts of(TrainingBatch batch) {
    int variables = batch.data().variables().size();
    List<Piece> stages = Piece.stages(batch, Recovery.NONE);
    return new BatchFacts(
        PieceFacts.of(Piece.whole(batch, Recovery.NONE), variables),
        stages.size() > MOST_CHANGES
            ? List.of()
            : stages.stream().map(piece -> PieceFacts.of(piece, variables)).toList());
  }

  /** The batch's first visit to a stage; null if it had none. */
  @Nullable PieceFacts first(StageKey stage) {
    return stages.stream().filter(piece -> stage.equals(piece.stage())).findFirst().orElse(null);
  }

  /** Whether these are the figures of the same samples. */
  boolean twinOf(BatchFacts other) {
    return whole.seconds() == other.whole.seconds() && Arrays.equals(means(), other.means());
  }

  private double[] means() {
    return whole.variables().stream().mapToDouble(PieceFacts.VariableFacts::mean).toArray();
  }
}
