package io.frtm.cli.monitor;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Texts;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.flink.FileInput;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.flink.RejectionCount;
import io.frtm.input.ReadPlan;
import io.frtm.input.message.MessageWriter;
import io.frtm.input.options.RejectionTally;
import io.frtm.job.kafka.KafkaConnection;
import io.frtm.job.kafka.KafkaOptions;
import io.frtm.job.kafka.TopicWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frtm replay}: sends files to Kafka as a plant would have sent them. */
@Command(name = "replay", description = "Send the samples of files to Kafka, in time order.")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SAMPLES", arity = "1..*", description = "Files or folders of samples.")
  private List<Path> samples;

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "1 is real time, 60 a minute each second. Without it: as fast as possible.")
  private @Nullable Double speed;

  @Option(names = "--still-running", description = "Send no end message after a batch's last row.")
  private boolean stillRunning;

  @Mixin private ReadOptionsMixin read = new ReadOptionsMixin();

  private long sampleCount;
  private long batchCount;

  @Override
  public Integer call() throws Exception {
    if (speed != null && !(speed > 0)) {
      throw new InputException("--speed must be above 0; leave it out to send at full speed");
    }
    PrintWriter err = spec.commandLine().getErr();
    KafkaConnection connection = kafka.connection();
    try (EmbeddedFlink flink = EmbeddedFlink.start(1);
        ReplaySpool spool = new ReplaySpool(flink.scratchFolder().resolve("messages"))) {
      ReadPlan plan = read.survey(samples, read.options(), err);
      connection.ensureTopics(List.of(kafka.samplesTopic()), err::println);
      RejectionTally rejections = fill(spool, plan, flink.batchEnvironment());
      rejections.requireMostlyReadable(sampleCount);
      if (rejections.total() > 0) {
        err.println(rejections.summary());
      }
      send(spool, connection);
    } catch (KafkaConnection.Unreachable failure) {
      throw new InputException(String.valueOf(failure.getMessage()), failure);
    }
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Sent %s of %,d %s to %s%n",
            Texts.count(sampleCount, "sample"),
            batchCount,
            batchCount == 1 ? "batch" : "batches",
            kafka.samplesTopic());
    return 0;
  }

  private RejectionTally fill(ReplaySpool spool, ReadPlan plan, StreamExecutionEnvironment env)
      throws Exception {
    FileInput<Sample> input = FileInput.samples(env, plan);
    RejectionCount.on(input.rejections());
    double unit = plan.timeUnitSeconds().orElse(1);
    CloseableIterator<Sample> ordered = input.records().collectAsync();
    JobClient job = env.executeAsync("frtm replay");
    Sample sample = ordered.hasNext() ? ordered.next() : null;
    while (sample != null) {
      Sample next = ordered.hasNext() ? ordered.next() : null;
      double seconds = sample.time().number() * sample.time().unitSeconds(unit);
      spool.add(sample.batchId(), seconds, MessageWriter.toJson(sample));
      sampleCount += sample.isBareEnd() ? 0 : 1;
      if (next == null || !next.batchId().equals(sample.batchId())) {
        if (batchCount++ == 0
            && sample.time().isTimestamp()
            && sample.time().number() < 2 * 86_400) {
          spec.commandLine()
              .getErr()
              .println("warning: the times have no date, so a live job will reject them as 1970");
        }
        if (!sample.end() && !stillRunning) {
          spool.add(sample.batchId(), seconds, MessageWriter.toJson(endAfter(sample)));
        }
      }
      sample = next;
    }
    return RejectionCount.of(job.getJobExecutionResult().get());
  }

  private void send(ReplaySpool spool, KafkaConnection connection) throws Exception {
    try (TopicWriter topic = new TopicWriter(connection, kafka.samplesTopic())) {
      long began = System.nanoTime();
      ReplaySpool.Entry entry = spool.take();
      double firstSeconds = entry == null ? 0 : entry.seconds();
      for (; entry != null; entry = spool.take()) {
        if (speed != null) {
          long due = (long) (1e9 * (entry.seconds() - firstSeconds) / speed);
          Thread.sleep(
              Math.max(0, TimeUnit.NANOSECONDS.toMillis(due - (System.nanoTime() - began))));
        }
        topic.send(entry.batchId(), entry.message());
      }
      topic.finish();
    }
  }

  private static Sample endAfter(Sample last) {
    return new Sample(
        last.batchId(),
        last.time(),
        List.of(),
        new double[0],
        true,
        last.recipe(),
        null,
        last.origin(),
        "");
  }
}
