package io.frtm.benchmarks.kafka;

import io.frtm.core.data.Score;
import io.frtm.core.output.RecordParser;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * Measures throughput, checkpoints and delays of one state backend. benchmarks/kafka-load runs it.
 */
public final class KafkaLoad {
  private static final int WINDOW_SECONDS = 20;

  /** Before each window, for the compiler, which starts afresh with every submission. */
  private static final int WARM_UP_SECONDS = 15;

  private static final int PATIENCE_SECONDS = 600;

  /** The delay is taken of one batch in this many, so that measuring costs little. */
  private static final int TIMED_EVERY = 16;

  private final Cluster cluster;
  private final Fleet fleet;

  private KafkaLoad(Cluster cluster, Fleet fleet) {
    this.cluster = cluster;
    this.fleet = fleet;
  }

  /** Takes a model, the number of batches and the backend. */
  public static void main(String[] args) throws Exception {
    String model = args[0];
    int batches = Integer.parseInt(args[1]);
    try (Cluster cluster = new Cluster();
        Fleet fleet = new Fleet(cluster.broker, batches)) {
      KafkaLoad load = new KafkaLoad(cluster, fleet);
      cluster.run("submit", model, "--parallelism=2", "-Dstate.backend.type=" + args[2]);
      print("%s, %,d running batches, parallelism 2", args[2], batches);
      fleet.sendUpTo((long) Fleet.RAMP_ROUNDS * batches, (batch, time) -> {});
      load.awaitScores();
      double rate = load.throughput();
      long halfLoadFrom = System.currentTimeMillis();
      load.delays("exactly-once", rate / 2);
      Cluster.Checkpoints checkpoints = cluster.checkpointsSince(halfLoadFrom);
      print(
          "  checkpoint at half load: %.0f MB (%.1f KB a batch), %.0f MB written, %.1f s",
          checkpoints.megabytes(),
          1e3 * checkpoints.megabytes() / batches,
          checkpoints.writtenMegabytes(),
          checkpoints.seconds());
      print("  upgrade: %.0f s", cluster.run("upgrade", model, "--delivery=at-least-once"));
      load.delays("at-least-once", rate / 2);
    }
  }

  /** Samples a second while the topic always has a backlog. */
  private double throughput() throws Exception {
    long limit = fleet.sent() + fleet.left() / 2;
    saturate(WARM_UP_SECONDS, (fleet.sent() + limit) / 2);
    long first = cluster.scored();
    double cpu = cluster.taskManagerCpuSeconds();
    long began = System.nanoTime();
    saturate(WINDOW_SECONDS, limit);
    long scored = cluster.scored();
    double rate = (scored - first) / secondsSince(began);
    print(
        "  throughput: %,.0f samples/s, at %.0f microseconds of TaskManager CPU each",
        rate, 1e6 * (cluster.taskManagerCpuSeconds() - cpu) / (scored - first));
    awaitScores();
    return rate;
  }

  private void saturate(int seconds, long limit) throws InterruptedException {
    long first = cluster.scored();
    long began = System.nanoTime();
    while (secondsSince(began) < seconds && fleet.sent() < limit) {
      long scored = cluster.scored();
      long backlog = Math.max(30_000, (long) (2 * (scored - first) / (1 + secondsSince(began))));
      fleet.sendUpTo(Math.min(limit, scored + backlog), (batch, time) -> {});
      Thread.sleep(100);
    }
  }

  /** From the moment a sample is due to the moment a read_committed consumer has its score. */
  private void delays(String mode, double rate) throws Exception {
    long first = fleet.sent();
    long last = first + Math.min((long) (rate * (WARM_UP_SECONDS + WINDOW_SECONDS)), fleet.left());
    Map<String, Double> dueAt = new HashMap<>();
    DescriptiveStatistics delays = new DescriptiveStatistics();
    try (KafkaConsumer<String, String> consumer = cluster.consumer("read_committed")) {
      consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
      long began = System.nanoTime();
      while (fleet.sent() < last || !dueAt.isEmpty()) {
        requirePatience(began);
        fleet.sendUpTo(
            Math.min(last, first + (long) (rate * secondsSince(began))),
            (batch, time) -> {
              if (batch % TIMED_EVERY == 0) {
                dueAt.put(batch + " " + time, (fleet.sent() - first) / rate);
              }
            });
        for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(5))) {
          if (Integer.parseInt(record.key()) % TIMED_EVERY == 0) {
            Score score = RecordParser.score(record.value());
            Double due = dueAt.remove(score.batchId() + " " + score.time().number());
            if (due != null && due >= WARM_UP_SECONDS) {
              delays.addValue(secondsSince(began) - due);
            }
          }
        }
      }
    }
    print(
        "  delay at %,.0f samples/s, %s: median %.2f s, 99th percentile %.2f s",
        rate, mode, delays.getPercentile(50), delays.getPercentile(99));
  }

  private void awaitScores() throws Exception {
    long began = System.nanoTime();
    while (cluster.scored() < fleet.sent()) {
      requirePatience(began);
      Thread.sleep(100);
    }
  }

  private static void requirePatience(long began) throws TimeoutException {
    if (secondsSince(began) > PATIENCE_SECONDS) {
      throw new TimeoutException("scores are missing");
    }
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
