package io.frtm.job.scoring;

import static io.frtm.job.Fixtures.MODEL;
import static io.frtm.job.Fixtures.POINTWISE;
import static io.frtm.job.Fixtures.endOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.Event;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.flink.CodecType;
import io.frtm.job.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpgradeTest {
  private static final List<List<Sample>> BATCHES = Fixtures.batches();
  private static final List<Sample> GOOD = BATCHES.get(0);
  private static final List<Sample> FAULTY = BATCHES.get(BATCHES.size() - 1);
  private static final int CUT = 25;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBatchRestoredAgainAndAgainGoesOnWithIdenticalValues(boolean rocksDb) throws Exception {
    List<Assessment> found = new ArrayList<>();
    OperatorSubtaskState saved = null;
    for (int from = 0; from < FAULTY.size(); from += 13) {
      StateBackend backend =
          rocksDb ? new EmbeddedRocksDBStateBackend() : new HashMapStateBackend();
      try (Rig rig = new Rig(MODEL, Rig.DEFAULTS, saved, backend, Rig.START)) {
        rig.send(FAULTY.subList(from, Math.min(FAULTY.size(), from + 13)));
        found.addAll(rig.assessments());
        saved = rig.save();
      }
    }
    assertThat(found).isEqualTo(Fixtures.assess(MODEL, FAULTY));
  }

  @Test
  void aRunningBatchFinishesOnItsOldModelWhichIsThenDropped(@TempDir Path folder) throws Exception {
    Path old = Files.copy(MODEL, folder.resolve("old.frtm"));
    OperatorSubtaskState saved = firstPart(old, FAULTY);
    Files.delete(old);
    try (Rig between = new Rig(POINTWISE, Rig.DEFAULTS, saved)) {
      saved = between.save();
    }
    try (Rig rig = new Rig(POINTWISE, Rig.DEFAULTS, saved)) {
      rig.send(rest(FAULTY));
      assertThat(rig.assessments()).isEqualTo(rest(Fixtures.assess(MODEL, FAULTY)));
      assertThat(rig.scores()).extracting(Score::model).containsOnly(Fixtures.id(MODEL));

      rig.send(GOOD.get(0));
      assertThat(rig.scores()).last().extracting(Score::model).isEqualTo(Fixtures.id(POINTWISE));

      long withBoth = rig.save().getManagedOperatorState().getStateSize();
      rig.send(endOf(FAULTY));
      rig.save();
      assertThat(withBoth - rig.save().getManagedOperatorState().getStateSize())
          .isCloseTo(Files.size(MODEL), within(100L));
    }
  }

  @Test
  void replayGivesWhatTheNewModelWouldHaveGivenFromTheStartAndSoDoesRollingBack() throws Exception {
    OperatorSubtaskState saved;
    try (Rig rig = new Rig(POINTWISE, Rig.REPLAY, firstPart(MODEL, FAULTY))) {
      rig.send(FAULTY.subList(CUT, 40));
      assertThat(rig.assessments()).isEqualTo(Fixtures.assess(POINTWISE, FAULTY).subList(CUT, 40));
      assertThat(rig.scores()).extracting(Score::model).containsOnly(Fixtures.id(POINTWISE));
      saved = rig.save();
    }
    try (Rig rig = new Rig(MODEL, Rig.REPLAY, saved)) {
      rig.send(FAULTY.subList(40, FAULTY.size()));
      rig.send(endOf(FAULTY));
      assertThat(rig.assessments())
          .isEqualTo(Fixtures.assess(MODEL, FAULTY).subList(40, FAULTY.size()));
      assertThat(rig.events().get(rig.events().size() - 1).summary().samples())
          .isEqualTo(FAULTY.size());
    }
  }

  @Test
  void replayDoesNotRaiseAnOpenAlarmAgain() throws Exception {
    List<Sample> wild =
        GOOD.stream()
            .map(good -> Fixtures.sample("B", good.time(), good.values()[0] + 1000))
            .toList();
    OperatorSubtaskState saved;
    try (Rig rig = new Rig(MODEL)) {
      rig.send(wild.subList(0, CUT));
      assertThat(rig.events()).extracting(Event::type).containsExactly("alarm_raised");
      saved = rig.save();
    }
    try (Rig rig = new Rig(POINTWISE, Rig.REPLAY, saved)) {
      rig.send(wild.get(CUT));
      assertThat(rig.assessments().get(0).alarmLevel()).isGreaterThan(1);
      assertThat(rig.story()).isEmpty();
    }
  }

  @Test
  void replayOnAModelThatNeedsOtherVariablesIsRefusedAtStart() throws Exception {
    OperatorSubtaskState saved = firstPart(MODEL, GOOD);
    assertThatThrownBy(() -> new Rig(Fixtures.TWO_VARIABLES, Rig.REPLAY, saved))
        .isInstanceOf(SuppressRestartsException.class)
        .rootCause()
        .hasMessageContaining("its history lacks 'z'");
  }

  @Test
  void stateOfANewerReleaseStopsTheJobForGood() throws IOException {
    TypeSerializerSnapshot<RunningBatch> snapshot =
        new CodecType<>(new RunningBatch.Bytes()).createSerializer(null).snapshotConfiguration();
    DataOutputSerializer out = new DataOutputSerializer(64);
    snapshot.writeSnapshot(out);
    byte[] newer = out.getCopyOfBuffer();
    newer[newer.length - 1]++;
    assertThatThrownBy(
            () ->
                snapshot.readSnapshot(
                    1, new DataInputDeserializer(newer), getClass().getClassLoader()))
        .isInstanceOf(SuppressRestartsException.class)
        .rootCause()
        .hasMessageContaining("from a newer release")
        .hasMessageContaining("format version 3");
  }

  @Test
  void aDenseBatchStaysUnder32KilobytesAndReplaysCloseToTheTruth() throws Exception {
    List<Sample> dense = new ArrayList<>();
    for (int i = 0; i + 1 < GOOD.size(); i++) {
      Sample from = GOOD.get(i);
      Sample to = GOOD.get(i + 1);
      for (int step = 0; step < 200; step++) {
        double time = from.time().number() + to.time().since(from.time(), 1) * step / 200;
        double y = from.values()[0] + (to.values()[0] - from.values()[0]) * step / 200;
        dense.add(Fixtures.sample("B", time, y));
      }
    }
    int last = dense.size() - 200;
    OperatorSubtaskState saved;
    try (Rig rig = new Rig(MODEL)) {
      long empty = rig.save().getManagedKeyedState().getStateSize();
      for (int from = 0; from < last; from += 50) {
        rig.send(dense.subList(from, from + 50));
        assertThat(rig.save().getManagedKeyedState().getStateSize() - empty).isLessThan(32_000);
      }
      saved = rig.save();
    }
    try (Rig rig = new Rig(POINTWISE, Rig.REPLAY, saved)) {
      rig.send(dense.get(last));
      assertThat(rig.assessments().get(0).alarmLevel())
          .isCloseTo(Fixtures.assess(POINTWISE, dense).get(last).alarmLevel(), within(0.05));
    }
  }

  private static OperatorSubtaskState firstPart(Path model, List<Sample> batch) throws Exception {
    try (Rig rig = new Rig(model)) {
      rig.send(batch.subList(0, CUT));
      return rig.save();
    }
  }

  private static <T> List<T> rest(List<T> whole) {
    return whole.subList(CUT, whole.size());
  }
}
