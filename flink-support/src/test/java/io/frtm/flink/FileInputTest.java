package io.frtm.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileInputTest {
  private static final EmbeddedFlink FLINK = EmbeddedFlink.start(2);

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    FLINK.close();
  }

  @Test
  void shuffledRowsInSeveralFilesComeOutAsTheInMemoryReaderGivesThem() throws Exception {
    List<String> rows = new ArrayList<>();
    for (int time = 0; time < 3000; time++) {
      for (String batch : List.of("A", "Bé", "C 3")) {
        rows.add(batch + "," + time / 2.0 + "," + (time % 7) + "," + (time % 5 == 0 ? "" : time));
      }
    }
    rows.add(rows.get(10));
    rows.add("A,soon,1,2");
    Collections.shuffle(rows, new Random(1));
    write("one.csv", rows.subList(0, 4000));
    write("two.csv", rows.subList(4000, rows.size()));
    ReadPlan plan =
        ReadPlan.survey(
            Locations.samples(List.of(folder.toUri().toString()), note -> {}),
            ReadOptions.defaults());

    StreamExecutionEnvironment env = FLINK.batchEnvironment();
    FileInput<Sample> input = FileInput.samples(env, plan);
    RejectionCount.on(input.rejections());
    CloseableIterator<Sample> collected = input.records().collectAsync();
    JobClient job = env.executeAsync();
    Map<String, List<Sample>> found = new TreeMap<>();
    collected.forEachRemaining(
        sample -> found.computeIfAbsent(sample.batchId(), id -> new ArrayList<>()).add(sample));

    Map<String, List<Sample>> expected = Batches.samples(plan, rejection -> {});
    assertThat(found.keySet()).containsExactly("A", "Bé", "C 3");
    expected.forEach((id, samples) -> assertThat(shown(found.get(id))).isEqualTo(shown(samples)));
    assertThat(RejectionCount.of(job.getJobExecutionResult().get()).counts())
        .isEqualTo(Map.of("bad_time", 1L, "duplicate", 1L));
  }

  @Test
  void aMissingFileIsNamed() {
    String location = folder.toUri() + "absent.csv";
    assertThatThrownBy(() -> Locations.samples(List.of(location), note -> {}))
        .isInstanceOf(InputException.class)
        .hasMessage(location + ": no such file");
  }

  @Test
  void aPathWithSpacesAndSignsIsWrittenAndReadBack() throws IOException {
    Path file = folder.resolve("line 2 #1 100%.frtm");
    Locations.write(Locations.path(file.toString()), new byte[] {1});
    Locations.write(Locations.path(file.toString()), new byte[] {2, 3});
    assertThat(Files.readAllBytes(file)).containsExactly(2, 3);
    assertThat(Locations.read(Locations.list(folder.toString()).get(0).toString()))
        .containsExactly(2, 3);
  }

  private void write(String name, List<String> rows) throws IOException {
    Files.writeString(folder.resolve(name), "batch_id,time,x,y\n" + String.join("\n", rows) + "\n");
  }

  private static List<String> shown(List<Sample> samples) {
    return samples.stream()
        .map(
            s -> s.time() + Arrays.toString(s.values()) + s.variables() + s.origin() + s.received())
        .toList();
  }
}
