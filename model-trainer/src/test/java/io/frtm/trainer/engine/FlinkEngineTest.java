package io.frtm.trainer.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlinkEngineTest {
  /** Makes a result too large for one piece. */
  private static final int REPEATS = 400_000;

  @TempDir Path folder;

  /** Groups the batches by their number of samples. */
  private record Ids(boolean refuses) implements Pass<TrainingBatch, String, String> {
    @Override
    public String name() {
      return "Listing";
    }

    @Override
    public Mapper<TrainingBatch, String> mapper() {
      return (batch, out) -> out.emit(Group.of("size", batch.data().size()), batch.key().id());
    }

    @Override
    public String reduce(Group group, List<Row<String>> rows) {
      if (refuses) {
        throw new InputException("these will not do");
      }
      return rows.stream().map(Row::value).collect(Collectors.joining()).repeat(REPEATS);
    }
  }

  @Test
  void aPassGivesTheSameWhetherItIsShippedOrLookedUp() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("samples.csv"),
            "batch_id,time,x\nc,0,1.5\nc,1,2.1\nb,0,1.2\nb,1,0.3\nb,2,0.9\na,0,4.4\na,1,0.7\n");
    ReadPlan plan = ReadPlan.survey(List.of(InputFiles.of(file)), ReadOptions.defaults());
    Map<Group, String> expected =
        Map.of(Group.of("size", 2), "ac".repeat(REPEATS), Group.of("size", 3), "b".repeat(REPEATS));
    try (EmbeddedFlink flink = EmbeddedFlink.start(2)) {
      for (boolean ships : List.of(true, false)) {
        try (FlinkEngine engine = new FlinkEngine(flink.batchEnvironment(), ships)) {
          engine.load(plan, false, 1);
          assertThat(engine.run(new Ids(false)).equals(expected)).as("ships: %s", ships).isTrue();
          assertThatThrownBy(() -> engine.run(new Ids(true)))
              .isInstanceOf(InputException.class)
              .hasMessage("these will not do");
        }
      }
    }
  }
}
