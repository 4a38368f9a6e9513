package io.frtm.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.frtm.core.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Runs real jobs on one embedded cluster. */
class EmbeddedFlinkTest {
  private static final EmbeddedFlink FLINK = EmbeddedFlink.start(2);
  private static final AtomicInteger CALLS = new AtomicInteger();

  @AfterAll
  static void closingLeavesNoFiles() {
    FLINK.close();
    assertThat(FLINK.scratchFolder()).doesNotExist();
  }

  @Test
  void aCachedStreamIsComputedOnceForManyJobs() throws Exception {
    StreamExecutionEnvironment env = FLINK.batchEnvironment();
    DataStream<Long> cached =
        env.fromSequence(1, 100).map(n -> n + 0L * CALLS.incrementAndGet(), Types.LONG).cache();
    for (int job = 0; job < 4; job++) {
      assertThat(cached.keyBy(n -> n % 2, Types.LONG).reduce(Long::sum).executeAndCollect(9))
          .containsExactlyInAnyOrder(2500L, 2550L);
    }
    assertThat(CALLS).hasValue(100);
  }

  @Test
  void aTasksExceptionReachesTheCaller() {
    DataStream<Long> failing =
        FLINK
            .batchEnvironment()
            .fromSequence(1, 2)
            .map(
                n -> {
                  throw new InputException("bad row");
                },
                Types.LONG);
    assertThatThrownBy(() -> failing.executeAndCollect(9)).hasRootCauseMessage("bad row");
  }

  @Test
  void everyPortIsOnTheLoopbackAddressWhileResultsAreCollected() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/net/tcp")));
    List<String> addresses =
        FLINK
            .batchEnvironment()
            .fromSequence(1, 1)
            .setParallelism(1)
            .map(n -> String.join(" ", listeningAddresses()), Types.STRING)
            .setParallelism(1)
            .executeAndCollect(1);
    assertThat(addresses.get(0).split(" ")).hasSizeGreaterThan(2).containsOnly("0100007F");
  }

  private static List<String> listeningAddresses() throws IOException {
    Set<String> ownSockets = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
      for (Path descriptor : descriptors.filter(Files::exists).toList()) {
        ownSockets.add(Files.readSymbolicLink(descriptor).toString());
      }
    }
    List<String> addresses = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("/proc/self/net/tcp"))) {
      String[] fields = line.trim().split(" +");
      if (fields[3].equals("0A") && ownSockets.contains("socket:[" + fields[9] + "]")) {
        addresses.add(fields[1].substring(0, 8));
      }
    }
    return addresses;
  }
}
