package io.frtm.job.notices;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Shifts;
import io.frtm.core.data.Situation;
import io.frtm.job.scoring.Monitoring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StalenessOperatorTest {
  private final List<Notice> notices = new ArrayList<>();
  private @Nullable OperatorSubtaskState saved;
  private int ended;

  /** Resumes with {@code current} as the job's model, takes shifted batches, and saves. */
  private int staleAfter(String current, String scoredBy, int batches) throws Exception {
    StalenessOperator operator = new StalenessOperator(List.of(current));
    try (var harness =
        new KeyedOneInputStreamOperatorTestHarness<String, Event, Notice>(
            operator, Event::model, Types.STRING)) {
      harness.setup(Monitoring.NOTICES.createSerializer(null));
      if (saved != null) {
        harness.initializeState(saved);
      }
      harness.open();
      Shifts shifts = new Shifts(Map.of("ph", new float[] {3, 3, 0, 0, 0}), 1, null, 0.05);
      BatchSummary summary = new BatchSummary(1, 1, 0, 0, 0, 1, List.of(), List.of(), shifts);
      for (int left = batches; left > 0; left--) {
        harness.processElement(
            new Event(
                "e" + ++ended,
                "B" + ended,
                Situation.UNKNOWN,
                SampleTime.ofWhole(0),
                0,
                scoredBy,
                null,
                summary,
                "end_message"),
            0);
      }
      notices.addAll(harness.extractOutputValues());
      saved = harness.snapshot(1, 0);
      return operator.staleModels();
    }
  }

  @Test
  void aWatchSurvivesRestartsAndEndsWithItsModel() throws Exception {
    assertThat(staleAfter("old", "old", 3)).isZero();
    assertThat(staleAfter("old", "old", 3)).isOne();
    assertThat(staleAfter("old", "old", 9)).isOne();
    assertThat(notices).extracting(Notice::batchId).containsExactly("B5");

    assertThat(staleAfter("new", "old", 9)).isZero();
    assertThat(staleAfter("new", "new", 4)).isZero();
    assertThat(staleAfter("old", "old", 4)).isZero();
    assertThat(notices).hasSize(1);
  }
}
