package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Texts;
import io.frtm.input.message.MessageWriter;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.text.VariableNames;
import io.frtm.job.kafka.source.Subscription;
import io.frtm.job.plant.PlantInput;
import io.frtm.job.scoring.ModelCatalog;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * What a plant file adds to the live job: topics of tags, and a copy of the samples cut from them.
 */
final class TagTopics {
  private final PlantFile plant;
  private final ReadOptions read;
  private final KafkaConnection connection;
  private final String cutTopic;
  private final Gate copying = new Gate();

  TagTopics(
      InputFile plantFile, ReadOptions read, KafkaConnection connection, String samplesTopic) {
    plant = PlantFile.read(plantFile);
    this.read = read;
    this.connection = connection;
    cutTopic = samplesTopic + ".cut";
    if (read.batchesFile() != null) {
      throw new InputException(
          "--batches is for files; a live job needs a batch_id or an active tag in the plant file");
    }
    if (!plant.marksBatches()) {
      throw new InputException(plant.name() + ": a live job needs a batch_id or an active tag");
    }
    if (topics().contains(samplesTopic) || topics().contains(cutTopic)) {
      throw new InputException(
          "%s: tags need a topic of their own, not %s or %s; --samples-topic moves those"
              .formatted(plant.name(), samplesTopic, cutTopic));
    }
  }

  List<String> topics() {
    return plant.feeds().stream().flatMap(feed -> feed.topics().stream()).toList();
  }

  /** Only the console needs the copy, so the job runs on if it may not create that topic. */
  void prepareCopy(Consumer<String> notes)
      throws KafkaConnection.Unreachable, InterruptedException {
    try {
      connection.ensureTopics(List.of(cutTopic), notes);
    } catch (InputException refused) {
      notes.accept("warning: the console will show no raw values: " + refused.getMessage());
      copying.open = false;
    }
  }

  PlantInput addTo(
      StreamExecutionEnvironment env, ModelCatalog models, LiveOptions options, TopicSinks sinks) {
    models.entries().forEach(model -> requireVariables(model.needs().variables()));
    Subscription subscription =
        new Subscription(connection.properties(Map.of()), options.group, topics(), null, true);
    PlantInput input = PlantInput.read(env, subscription, plant, read, options.reorderWindow);
    sinks.attachAtLeastOnce(
        input.samples().filter(copying).name("copy").uid("copy-cut"),
        "cut",
        cutTopic,
        MessageWriter::toJson,
        Sample::batchId);
    return input;
  }

  private void requireVariables(List<String> needed) {
    int[] positions = VariableNames.positions(needed, plant.variables());
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] < 0) {
        throw new InputException(
            "%s: the model needs the variable %s, but the plant file has only %s"
                .formatted(
                    plant.name(), Texts.quote(needed.get(i)), Texts.list(plant.variables())));
      }
    }
  }

  /**
   * It may be shut until the job is submitted. The sink stays, so that savepoints fit either way.
   */
  private static final class Gate implements FilterFunction<Sample> {
    private static final long serialVersionUID = 1L;

    boolean open = true;

    @Override
    public boolean filter(Sample sample) {
      return open;
    }
  }
}
