package io.frtm.benchmarks.kafka;

import io.frtm.core.data.Score;
import io.frtm.core.output.RecordParser;
import java.nio.file.Path;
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
  /** Shares of the samples that are left, so that every checkout is timed on the same ones. */
  private static final double WARM_UP_SHARE = 0.25;

  private static final double WINDOW_SHARE = 0.6;
  private static final int BACKLOG = 80_000;
  private static final int SETTLING_SECONDS = 5;
  private static final int DELAY_SECONDS = 20;
  private static final int PATIENCE_SECONDS = 600;

  /** The delay is taken of one batch in this many, so that measuring costs little. */
  private static final int TIMED_EVERY = 16;

  private final Cluster cluster;
  private final Fleet fleet;

  private KafkaLoad(Cluster cluster, Fleet fleet) {
    this.cluster = cluster;
    this.fleet = fleet;
  }

  /** Takes a checkout, a model, and "alarms" or else a backend and the number of batches. */
  public static void main(String[] args) throws Exception {
    try (Cluster cluster = new Cluster(Path.of(args[0]))) {
      if (args[2].equals("alarms")) {
        cluster.run("submit", args[1], "--parallelism=2");
        DescriptiveStatistics delays = AlarmDelay.measure(cluster);
        print(
            "  sample to committed alarm: median %.2f s, 99th percentile %.2f s, of %,d alarms",
            delays.getPercentile(50), delays.getPercentile(99), delays.getN());
        return;
      }
      int batches = Integer.parseInt(args[3]);
      try (Fleet fleet = new Fleet(cluster.broker, batches)) {
        cluster.run("submit", args[1], "--parallelism=2", "-Dstate.backend.type=" + args[2]);
        new KafkaLoad(cluster, fleet).measure(batches);
      }
    }
  }

  private void measure(int batches) throws Exception {
    fleet.sendUpTo((long) Fleet.RAMP_ROUNDS * batches, (batch, time) -> {});
    awaitScores();
    double rate = throughput();
    long halfLoadFrom = System.currentTimeMillis();
    delays(rate / 2);
    Cluster.Checkpoints checkpoints = cluster.checkpointsSince(halfLoadFrom);
    print(
        "  checkpoint at half load: %.0f MB (%.1f KB a batch), %.0f MB written, %.1f s",
        checkpoints.megabytes(),
        1e3 * checkpoints.megabytes() / batches,
        checkpoints.writtenMegabytes(),
        checkpoints.seconds());
  }

  /** Samples a second while the topic always has a backlog. */
  private double throughput() throws Exception {
    saturate(fleet.sent() + (long) (WARM_UP_SHARE * fleet.left()));
    long first = cluster.scored();
    double cpu = cluster.taskManagerCpuSeconds();
    long began = System.nanoTime();
    saturate(fleet.sent() + (long) (WINDOW_SHARE * fleet.left()));
    long scored = cluster.scored();
    double rate = (scored - first) / secondsSince(began);
    print(
        "  throughput: %,.0f samples/s, at %.0f microseconds of TaskManager CPU each",
        rate, 1e6 * (cluster.taskManagerCpuSeconds() - cpu) / (scored - first));
    awaitScores();
    return rate;
  }

  private void saturate(long limit) throws InterruptedException, TimeoutException {
    long began = System.nanoTime();
    while (fleet.sent() < limit) {
      requirePatience(began);
      fleet.sendUpTo(Math.min(limit, cluster.scored() + BACKLOG), (batch, time) -> {});
      Thread.sleep(100);
    }
  }

  /** From the moment a sample is due to the moment a read_committed consumer has its score. */
  private void delays(double rate) throws Exception {
    long first = fleet.sent();
    long last = first + Math.min((long) (rate * (SETTLING_SECONDS + DELAY_SECONDS)), fleet.left());
    Map<String, Double> dueAt = new HashMap<>();
    DescriptiveStatistics delays = new DescriptiveStatistics();
    try (KafkaConsumer<String, String> consumer =
        cluster.consumer("frtm.scores", "read_committed")) {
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
            if (due != null && due >= SETTLING_SECONDS) {
              delays.addValue(secondsSince(began) - due);
            }
          }
        }
      }
    }
    print(
        "  delay at %,.0f samples/s: median %.2f s, 99th percentile %.2f s",
        rate, delays.getPercentile(50), delays.getPercentile(99));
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
