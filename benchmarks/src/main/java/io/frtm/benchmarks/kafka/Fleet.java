package io.frtm.benchmarks.kafka;

import io.frtm.core.data.BatchData;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudySimulator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends the samples of many batches that run side by side: one from each batch, in turn. */
final class Fleet implements AutoCloseable {
  /** The first few samples are far apart, which brings every batch quickly into mid-run. */
  static final int RAMP_ROUNDS = 4;

  private static final int RAMP_STEP = 10;
  private static final int CURVES = 500;

  private final int batches;
  private final List<BatchData> curves =
      new StudySimulator(Scenario.S1, Misalignment.M1, 1).good("load", CURVES);
  private final KafkaProducer<String, String> producer;
  private long sent;

  Fleet(String broker, int batches) {
    this.batches = batches;
    producer = producer(broker);
  }

  static KafkaProducer<String, String> producer(String broker) {
    return new KafkaProducer<>(
        Map.of("bootstrap.servers", broker, "batch.size", "131072"),
        new StringSerializer(),
        new StringSerializer());
  }

  static void send(KafkaProducer<String, String> producer, String batchId, double time, double y) {
    String message =
        "{\"batch_id\":\""
            + batchId
            + "\",\"time\":"
            + time
            + ",\"values\":{\"y\":"
            + (float) y
            + "}}";
    var unused = producer.send(new ProducerRecord<>("frtm.samples", batchId, message));
  }

  long sent() {
    return sent;
  }

  /** The samples that can still be sent before the batches run out. */
  long left() {
    long rounds = RAMP_ROUNDS + StudySimulator.PAPER_SAMPLES - 1 - (RAMP_ROUNDS - 1) * RAMP_STEP;
    return rounds * batches - sent;
  }

  /** Sends until {@code total} have been sent, and tells {@code each} of every sample. */
  void sendUpTo(long total, BiConsumer<Integer, Double> each) {
    for (; sent < total; sent++) {
      int batch = (int) (sent % batches);
      int round = (int) (sent / batches);
      int row = round + (RAMP_STEP - 1) * Math.min(round, RAMP_ROUNDS - 1);
      BatchData curve = curves.get(batch % CURVES);
      double time = curve.seconds()[row];
      each.accept(batch, time);
      send(producer, Integer.toString(batch), time, curve.values()[row][0]);
    }
  }

  @Override
  public void close() {
    producer.close();
  }
}
