package io.frtm.benchmarks.kafka;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Event;
import io.frtm.core.output.RecordParser;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudySimulator;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;

/**
 * The time from the sending of a sample until a read_committed consumer has the alarm that it
 * raised. Each of 1,000 batches sends a sample a second, and one after another they go wrong.
 */
final class AlarmDelay {
  private static final int BATCHES = 1000;
  private static final int SECONDS = 70;

  /** No batch goes wrong before this, while the compiler warms up. */
  private static final int FIRST_FAULT = 30;

  private static final int FAULTS_OVER = 30;
  private static final int LAST_COMMIT_SECONDS = 8;

  private AlarmDelay() {}

  /** In seconds. */
  static DescriptiveStatistics measure(Cluster cluster) {
    List<BatchData> curves =
        new StudySimulator(Scenario.S1, Misalignment.M1, 1).good("delay", BATCHES);
    Map<String, Long> sentAt = new HashMap<>();
    DescriptiveStatistics delays = new DescriptiveStatistics();
    try (KafkaProducer<String, String> producer = Fleet.producer(cluster.broker);
        KafkaConsumer<String, String> consumer =
            cluster.consumer("frtm.events", "read_committed")) {
      consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
      long began = System.nanoTime();
      int sent = 0;
      for (double now = 0;
          now < SECONDS + LAST_COMMIT_SECONDS;
          now = (System.nanoTime() - began) / 1e9) {
        for (; sent < Math.min(now, SECONDS) * BATCHES; sent++) {
          int batch = sent % BATCHES;
          int row = sent / BATCHES;
          BatchData curve = curves.get(batch);
          boolean faulty = row >= FIRST_FAULT + batch % FAULTS_OVER;
          if (faulty) {
            sentAt.put("delay " + batch + " " + curve.seconds()[row], System.nanoTime());
          }
          double y = curve.values()[row][0] + (faulty ? 1000 : 0);
          Fleet.send(producer, "delay " + batch, curve.seconds()[row], y);
        }
        for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(10))) {
          Event event = RecordParser.event(record.value());
          Long at = sentAt.get(event.batchId() + " " + event.time().number());
          if (at != null && event.alarm() instanceof AlarmChange.Raised) {
            delays.addValue((System.nanoTime() - at) / 1e9);
          }
        }
      }
    }
    return delays;
  }
}
