package io.frtm.job.plant;

import static io.frtm.job.plant.UnitRig.WAIT_MILLIS;
import static io.frtm.job.plant.UnitRig.ZERO_MILLIS;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Situation;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.sparkplug.EdgeMessage;
import io.frtm.input.plant.sparkplug.SparkplugTopic;
import java.nio.file.Path;
import java.util.HexFormat;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OperatorSnapshotUtil;
import org.junit.jupiter.api.Test;

/**
 * The savepoints in testdata/plant, one for each operator, which later releases must restore.
 * {@code -Dfrtm.writePlantState=true} wrote them.
 */
class KeptPlantStateTest {
  private static final Path FOLDER = Path.of(System.getProperty("frtm.root"), "testdata", "plant");
  private static final boolean WRITE = Boolean.getBoolean("frtm.writePlantState");
  private static final String MARKED = UnitRig.PLANT + "stage: p\nheld: h\n";

  @Test
  void aUnitGoesOnWithItsBatchItsValuesAndItsWaitingReadingsUnderAnEditedPlantFile()
      throws Exception {
    String file = FOLDER.resolve("cut.savepoint").toString();
    if (WRITE) {
      try (UnitRig rig = new UnitRig(MARKED, null)) {
        rig.at(0).send("0,id,B", "0,b,7", "1,id,", "2,id,B", "2,p,heat", "2,h,1", "2,a,1");
        rig.at(10).send("10,a,2");
        OperatorSnapshotUtil.writeStateHandle(savepoint(rig.harness), file);
      }
    }
    String edited = MARKED.replace("{a: a,", "{a: a, added: c,").replace("held: h\n", "");
    try (UnitRig rig = new UnitRig(edited, OperatorSnapshotUtil.readStateHandle(file))) {
      rig.at(20).send("20,c,3", "30,id,", "40,id,B", "40,a,4").at(200);

      assertThat(rig.lines())
          .containsExactly(
              "B#2 10 [2.0, NaN, 7.0]",
              "B#2 20 [2.0, 3.0, 7.0]",
              "B#2 20 end",
              "B#3 40 [4.0, 3.0, 7.0]");
      assertThat(rig.harness.extractOutputValues().get(0).situation())
          .isEqualTo(new Situation("R1", "heat", false));
    }
  }

  @Test
  void aNodeGoesOnWithItsAliasesAndItsWaitingMessages() throws Exception {
    String file = FOLDER.resolve("sparkplug.savepoint").toString();
    // A metric "a" of alias 1 and type Int16, and then 65529 for alias 1.
    String birth = "1209 0a0161 1001 2002 5000";
    String data = "1206 1001 50f9ff03";
    if (WRITE) {
      try (var node = node(null)) {
        node.processElement(message("NBIRTH", birth), 0);
        node.processWatermark(ZERO_MILLIS + 2 * WAIT_MILLIS);
        node.setProcessingTime(ZERO_MILLIS + 2 * WAIT_MILLIS);
        node.processElement(message("NDATA", data), 0);
        OperatorSnapshotUtil.writeStateHandle(savepoint(node), file);
      }
    }
    try (var node = node(OperatorSnapshotUtil.readStateHandle(file))) {
      node.processWatermark(ZERO_MILLIS + 4 * WAIT_MILLIS);

      assertThat(node.extractOutputValues())
          .map(waiting -> waiting.reading().use().label() + "=" + waiting.reading().number())
          .containsExactly("a=-7.0");
    }
  }

  private static OperatorSubtaskState savepoint(
      KeyedOneInputStreamOperatorTestHarness<?, ?, ?> harness) throws Exception {
    return harness
        .snapshotWithLocalState(1, 1, SavepointType.savepoint(SavepointFormatType.CANONICAL))
        .getJobManagerOwnedState();
  }

  private static WaitingEdgeMessage message(String type, String hex) {
    return new WaitingEdgeMessage(
        new EdgeMessage(
            SparkplugTopic.parse("spBv1.0/g/" + type + "/n"),
            HexFormat.of().parseHex(hex.replace(" ", "")),
            ZERO_MILLIS,
            ZERO_MILLIS,
            new Origin("tags", 0, 0)),
        WaitingReading.NOT_BEGUN);
  }

  private static KeyedOneInputStreamOperatorTestHarness<String, WaitingEdgeMessage, WaitingReading>
      node(OperatorSubtaskState saved) throws Exception {
    EdgeFunction function =
        new EdgeFunction(UnitRig.plant(UnitRig.PLANT), ReadOptions.defaults(), WAIT_MILLIS);
    var harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KeyedProcessOperator<>(function), WaitingEdgeMessage::edge, Types.STRING);
    harness.setup(WaitingReading.TYPE.createSerializer(new SerializerConfigImpl()));
    if (saved != null) {
      harness.initializeState(saved);
    }
    harness.open();
    harness.setProcessingTime(ZERO_MILLIS);
    return harness;
  }
}
