package io.frtm.core.stage;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Texts;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** What is wrong with a stage, in words. */
public record StageFault(String stage, String detail, boolean behind) {
  /** For a stage that has lasted {@code ratio} times its usual length. */
  public static StageFault tooLong(Stage stage, double ratio) {
    return of(
        stage.name(),
        String.format(Locale.ROOT, "has run too long: %.2f times its usual length so far", ratio),
        true);
  }

  public static StageFault tooShort(Stage stage, double ratio) {
    String how =
        ratio < 1
            ? String.format(Locale.ROOT, "after %.0f %% of its usual length", 100 * ratio)
            : "before it had run its usual course";
    return of(stage.name(), "was too short: it ended " + how, false);
  }

  /** Names the longest of the stages that were left out, since a wait goes with its stage. */
  static StageFault skipped(List<Stage> stages) {
    Stage longest = Collections.max(stages, Comparator.comparingDouble(Stage::typicalSeconds));
    List<String> others =
        stages.stream().filter(stage -> !stage.equals(longest)).map(Stage::name).toList();
    return of(
        longest.name(),
        "was skipped" + (others.isEmpty() ? "" : ", with " + Texts.list(others)),
        false);
  }

  static StageFault unfinished(Stage last, Stage missing) {
    return of(missing.name(), "was skipped: the batch ended in " + Texts.quote(last.name()), false);
  }

  static StageFault repeated(Stage stage) {
    return of(stage.name(), "was repeated", true);
  }

  static StageFault outOfOrder(Stage stage) {
    return of(stage.name(), "came out of order", true);
  }

  static StageFault unknown(String name) {
    return of(name, "is unknown: the good batches have none of that name", true);
  }

  private static StageFault of(String stage, String what, boolean behind) {
    return new StageFault(stage, "stage " + Texts.quote(stage) + " " + what, behind);
  }

  public AlarmChange.Raised alarm(Cause cause) {
    return new AlarmChange.Raised(cause, List.of(Contribution.ofPace(1, behind)), stage, detail);
  }
}
