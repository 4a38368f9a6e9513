package io.frtm.job.scoring;

import static io.frtm.job.Fixtures.message;
import static io.frtm.job.Fixtures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Sample;
import io.frtm.core.data.Situation;
import io.frtm.flink.SampleCodec;
import io.frtm.job.Fixtures;
import java.time.Duration;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ReorderingTest {
  private static final long NOW = Rig.START.toEpochMilli();

  @Test
  void samplesWithinTheWindowLeaveInOrderAndTheEndLeavesLast() throws Exception {
    try (var harness = harness(Duration.ofSeconds(5), null)) {
      harness.processElement(message("{'batch_id':'B','time':3,'end':true}"), 0);
      for (int time : new int[] {2, 3, 1}) {
        harness.processElement(sample("B", time, time), 0);
      }
      harness.processWatermark(NOW + 4_900);
      assertThat(harness.extractOutputValues()).isEmpty();
      harness.processWatermark(NOW + 5_200);
      assertThat(harness.extractOutputValues())
          .extracting(sample -> sample.time() + (sample.end() ? " end" : ""))
          .containsExactly("1", "2", "3", "3 end");
      assertThat(harness.numKeyedStateEntries()).isZero();
      assertThat(harness.numEventTimeTimers()).isZero();
    }
  }

  @Test
  void aBusyConsumerLosesNothingAndHoldsABoundedNumber() throws Exception {
    try (var harness = harness(Duration.ofSeconds(5), null)) {
      for (int i = 0; i < 1000; i++) {
        harness.setProcessingTime(NOW + 60_000L * i);
        harness.processElement(sample("B", i ^ 3, 1), NOW + i);
      }
      assertThat(harness.extractOutputValues()).hasSize(1000 - Reordering.MAX_HELD);
      harness.processWatermark(NOW + 60_000_000);
      assertThat(harness.extractOutputValues())
          .extracting(sample -> (int) sample.time().number())
          .isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }
  }

  @Test
  void heldSamplesSurviveARestartWithoutAWindow() throws Exception {
    OperatorSubtaskState saved;
    try (var harness = harness(Duration.ofSeconds(5), null)) {
      harness.processElement(sample("B", 1, 1), 0);
      saved = harness.snapshot(1, 1);
    }
    try (var harness = harness(Duration.ZERO, saved)) {
      harness.processElement(sample("B", 2, 1), 0);
      harness.processWatermark(NOW + 6_000);
      harness.processElement(sample("B", 3, 1), 0);
      assertThat(harness.extractOutputValues())
          .extracting(sample -> sample.time().number())
          .containsExactly(1.0, 2.0, 3.0);
    }
  }

  @Test
  void inABacklogASampleOvertakesOnlyThoseThatItWouldHaveOvertakenLive() throws Exception {
    try (var harness = harness(Duration.ofSeconds(5), null)) {
      long yesterday = NOW - 86_400_000;
      for (int time : new int[] {2, 1, 3}) {
        harness.processElement(sample("B", time, 1), yesterday);
      }
      harness.processElement(sample("B", 0, 1), yesterday + 7_200_000);
      harness.processWatermark(NOW + 6_000);
      assertThat(harness.extractOutputStreamRecords())
          .extracting(out -> out.getValue().time() + " at " + (out.getTimestamp() - yesterday))
          .containsExactly("1 at 0", "2 at 0", "3 at 0", "0 at 7200000");
    }
  }

  @Test
  void eachUnitsSamplesWaitTheirOwnTimeAndKeepTheirSituation() throws Exception {
    Situation ahead = new Situation("R1", "heat", true);
    Situation behind = new Situation("R2", null, false);
    OperatorSubtaskState saved;
    try (var harness = harness(Duration.ofSeconds(5), null)) {
      harness.processElement(Fixtures.in(ahead, sample("B", 50, 1)), 0);
      harness.setProcessingTime(NOW + 4_000);
      harness.processElement(Fixtures.in(behind, sample("B", 2, 1)), 0);
      saved = harness.snapshot(1, 1);
    }
    try (var harness = harness(Duration.ofSeconds(5), saved)) {
      harness.processWatermark(NOW + 6_000);
      assertThat(harness.extractOutputValues())
          .extracting(Sample::situation)
          .containsExactly(ahead);
    }
  }

  private static KeyedOneInputStreamOperatorTestHarness<String, Sample, Sample> harness(
      Duration window, @Nullable OperatorSubtaskState saved) throws Exception {
    var harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new Reordering(window), Sample::batchId, Types.STRING);
    harness.setup(SampleCodec.TYPE.createSerializer(null));
    if (saved != null) {
      harness.initializeState(saved);
    }
    harness.open();
    harness.setProcessingTime(NOW);
    return harness;
  }
}
