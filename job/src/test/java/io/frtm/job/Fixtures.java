package io.frtm.job;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.core.model.ModelFile;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.message.MessageParser;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The samples and models of testdata/. */
public final class Fixtures {
  private static final Path FOLDER = Path.of(System.getProperty("frtm.root"), "testdata", "v1");

  public static final Path SAMPLES = FOLDER.resolve("samples.csv");
  public static final Path MODEL = FOLDER.resolve("model.frtm");
  public static final Path POINTWISE = FOLDER.resolve("pointwise.frtm");
  public static final Path TWO_VARIABLES = FOLDER.resolve("two-variables.frtm");

  private Fixtures() {}

  /** Good batches first, then faulty ones. */
  public static List<List<Sample>> batches() {
    ReadPlan plan = ReadPlan.survey(List.of(InputFiles.of(SAMPLES)), ReadOptions.defaults());
    return Batches.samples(plan, rejection -> {}).values().stream()
        .sorted(Comparator.comparingLong(batch -> batch.get(0).origin().position()))
        .toList();
  }

  public static String id(Path model) {
    return ModelFile.read(model).id();
  }

  /** What the library says about a batch, without Flink. */
  public static List<Assessment> assess(Path model, List<Sample> batch) {
    BatchMonitor monitor = new BatchMonitor(ModelFile.read(model));
    BatchState state = monitor.start();
    SampleTime start = batch.get(0).time();
    return batch.stream()
        .map(sample -> monitor.advance(state, sample.time().since(start, 1), sample.values()))
        .toList();
  }

  /** A message written with single quotes. */
  public static Sample message(String json) {
    List<Sample> samples = new ArrayList<>();
    new MessageParser(ReadOptions.defaults())
        .parse(
            json.replace('\'', '"').getBytes(StandardCharsets.UTF_8),
            new Origin("topic", 0, 0),
            samples::add,
            rejection -> {
              throw new AssertionError(rejection.detail());
            });
    return samples.get(0);
  }

  /** A sample of the variable y; {@code time} is JSON. */
  public static Sample sample(String batchId, Object time, double y) {
    return message("{'batch_id':'%s','time':%s,'values':{'y':%s}}".formatted(batchId, time, y));
  }

  public static Sample in(Situation situation, Sample sample) {
    return new Sample(
        sample.batchId(),
        sample.time(),
        sample.variables(),
        sample.values(),
        sample.end(),
        sample.recipe(),
        sample.batchStart(),
        sample.origin(),
        sample.received(),
        situation);
  }

  /** The samples of a batch under another id. */
  public static List<Sample> as(String batchId, List<Sample> batch) {
    return batch.stream().map(one -> sample(batchId, one.time(), one.values()[0])).toList();
  }

  public static Sample endOf(List<Sample> batch) {
    Sample last = batch.get(batch.size() - 1);
    return message("{'batch_id':'%s','time':%s,'end':true}".formatted(last.batchId(), last.time()));
  }
}
