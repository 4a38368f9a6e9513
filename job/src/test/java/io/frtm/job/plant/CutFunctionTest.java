package io.frtm.job.plant;

import static io.frtm.job.plant.UnitRig.PLANT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.junit.jupiter.api.Test;

class CutFunctionTest {
  @Test
  void anIdThatComesAfterItsReadingsStillBeginsTheBatch() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT, null)) {
      rig.at(0).send("0,a,1").at(2).send("0,b,2").at(4).send("0,id,B");
      assertThat(rig.at(4.9).lines()).isEmpty();
      assertThat(rig.at(5.5).lines()).containsExactly("B 0 [1.0, 2.0]");
      assertThat(rig.harness.numEventTimeTimers()).isZero();
    }
  }

  @Test
  void aPartitionThatIsAheadWaitsForOneThatKeepsBringingEarlierReadings() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT, null)) {
      rig.at(100).send("0,id,B", "0,b,0", "6,id,");
      for (int t = 0; t < 8; t++) {
        rig.at(100 + 3 * t).send(t + ",a,1");
      }
      assertThat(rig.at(200).lines()).hasSize(7).endsWith("B 5 end");
      assertThat(rig.reasons()).isEmpty();
    }
  }

  @Test
  void anInstantThatAnOutageSplitWaitsForItsRestButNotForEver() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT, null)) {
      rig.at(0).send("0,id,B", "0,a,1", "0,b,1", "1,a,2", "1,b,2", "2,a,3");
      assertThat(rig.at(30).lines()).hasSize(2);
      rig.send("2,a,3", "2,b,3", "3,a,4").at(60);
      assertThat(rig.lines()).endsWith("B 2 [3.0, 3.0]");
      assertThat(rig.at(66).lines()).endsWith("B 3 [4.0, 3.0]");
      assertThat(rig.reasons()).isEmpty();
    }
  }

  @Test
  void aTagThatSkipsNowAndThenIsStillAwaited() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT, null)) {
      rig.at(0).send("0,id,B");
      for (int t = 0; t < 8; t++) {
        rig.send(t + ",a,1", t + (t == 6 ? ",other," : ",b,") + t);
      }
      rig.send("8,a,1").at(20).send("8,b,8").at(21).at(40);
      assertThat(rig.lines()).endsWith("B 8 [1.0, 8.0]");
    }
  }

  @Test
  void aLateReadingIsRejectedButStillCountsFromThenOn() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT, null)) {
      rig.at(0).send("0,id,B", "0,b,1", "10,a,1").at(20).send("5,b,7", "0,b,1", "10,a,1", "20,a,2");
      rig.at(30).send("15,id,").at(40);
      assertThat(rig.lines()).endsWith("B 20 [2.0, 7.0]", "B 20 end");
      assertThat(rig.reasons()).containsExactly("late", "late");
    }
  }

  @Test
  void oneReadingFromTomorrowOr1970CostsOnlyItself() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT, null)) {
      rig.at(0).send("0,id,B", "0,b,0");
      for (int t = 0; t < 300; t += 10) {
        rig.at(t).send(t + ",a,1");
        if (t == 100) {
          rig.send("7300,a,9", "-1778572000,a,9");
        }
      }
      assertThat(rig.at(400).lines()).hasSize(30).noneMatch(line -> line.contains("9.0"));
      assertThat(rig.reasons()).containsExactly("impossible_time", "impossible_time");
    }
  }

  @Test
  void aGridsSampleWaitsForItsWholeInterval() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT + "sample_every: 30s", null)) {
      rig.at(1).send("1,id,B", "1,a,1").at(29).send("29,b,2");
      assertThat(rig.at(37).lines()).containsExactly("B 30 [1.0, 2.0]");
    }
  }

  @Test
  void whatWaitsIsBoundedWhileTheClockStandsStill() throws Exception {
    try (UnitRig rig = new UnitRig(PLANT, null)) {
      rig.at(0).send("0,id,B");
      for (int i = 0; i <= CutFunction.MAX_WAITING; i++) {
        rig.send(i / 10 + ",a,1");
      }
      assertThat(rig.lines()).hasSizeGreaterThanOrEqualTo(CutFunction.MAX_WAITING / 40);
    }
  }

  @Test
  void delaysWithinTheWaitRepeatsAndRestoresChangeNothing() throws Exception {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<String> inOrder = new ArrayList<>();
      Map<Double, String> byArrival = new TreeMap<>();
      for (int t = 0; t < 200; t++) {
        List<String> readings = new ArrayList<>(List.of(t + ",a," + random.nextInt(100)));
        if (random.nextInt(3) == 0) {
          readings.add(t + ",b," + random.nextInt(100));
        }
        if (t % 20 == 0) {
          readings.add(t + ",id," + List.of("", "A", "B").get(random.nextInt(3)));
        }
        for (String reading : readings) {
          inOrder.add(reading);
          byArrival.put(t + 4.5 * random.nextDouble(), reading);
          if (random.nextInt(5) == 0) {
            byArrival.put(t + 60 * random.nextDouble(), reading);
          }
        }
      }
      List<String> expected;
      try (UnitRig rig = new UnitRig(PLANT, null)) {
        expected = rig.at(0).send(inOrder.toArray(String[]::new)).at(1000).lines();
      }
      List<String> found = new ArrayList<>();
      UnitRig rig = new UnitRig(PLANT, null);
      for (Map.Entry<Double, String> arrival : byArrival.entrySet()) {
        rig.at(arrival.getKey()).send(arrival.getValue());
        if (random.nextInt(100) == 0) {
          OperatorSubtaskState saved = rig.harness.snapshot(1, 1);
          found.addAll(rig.lines());
          rig.close();
          rig = new UnitRig(PLANT, saved);
        }
      }
      found.addAll(rig.at(1000).lines());
      rig.close();
      assertThat(found).as("seed %d", seed).isEqualTo(expected).hasSizeGreaterThan(50);
    }
  }
}
