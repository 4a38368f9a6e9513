package io.frtm.bridge;

import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.plant.sparkplug.SparkplugPayload;
import io.frtm.input.plant.sparkplug.SparkplugTopic;
import io.frtm.input.plant.sparkplug.SparkplugWriter;
import java.io.IOException;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Copies MQTT messages to Kafka unchanged, keyed by their MQTT topic. A message is acknowledged
 * only once Kafka has it, so after any failure the broker sends again what may be missing.
 */
public final class Bridge {
  private static final long FIRST_PAUSE_MILLIS = 250;
  private static final long LONGEST_PAUSE_MILLIS = 1_000;
  private static final int STALL_SECONDS = 15;

  private final MqttAddress address;
  private final MqttSecrets secrets;
  private final BridgeRoute route;
  private final Consumer<String> notes;
  private final Rebirths rebirths = new Rebirths();
  private final AtomicLong received = new AtomicLong();
  private final AtomicLong settled = new AtomicLong();
  private final AtomicLong written = new AtomicLong();
  private final CompletableFuture<Throwable> refusedByKafka = new CompletableFuture<>();
  private boolean hasConnected;
  private String lastWarning = "";

  public Bridge(
      MqttAddress address, MqttSecrets secrets, BridgeRoute route, Consumer<String> notes) {
    if (secrets.hasCertificates() && !address.tls()) {
      throw new InputException("--mqtt-properties names certificates, so --mqtt must be ssl://");
    }
    this.address = address;
    this.secrets = secrets;
    this.route = route;
    this.notes = notes;
  }

  /**
   * Runs until the thread is interrupted, and returns how many messages Kafka has taken.
   *
   * @throws InputException if the broker refuses the first connection
   * @throws IOException if Kafka refuses a message for good
   */
  public long run(Properties kafka) throws IOException {
    ExecutorService inOrder = Executors.newSingleThreadExecutor();
    try (KafkaForwarder forwarder = new KafkaForwarder(kafka, route.kafkaTopic())) {
      long pause = FIRST_PAUSE_MILLIS;
      while (true) {
        long began = System.nanoTime();
        connectOnce(forwarder, inOrder);
        boolean lasted =
            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) > LONGEST_PAUSE_MILLIS;
        pause = lasted ? FIRST_PAUSE_MILLIS : Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
        Thread.sleep(pause);
      }
    } catch (InterruptedException stop) {
      return written.get();
    } finally {
      inOrder.shutdownNow();
    }
  }

  private void connectOnce(KafkaForwarder forwarder, ExecutorService inOrder)
      throws InterruptedException, IOException {
    try (MqttSession session = new MqttSession(address, secrets, route.clientId())) {
      boolean resumed =
          session.open(route.filters(), message -> forward(message, forwarder, session), inOrder);
      if (hasConnected && !resumed) {
        notes.accept(
            "warning: the MQTT broker has forgotten the session, and any messages that waited in it");
      }
      notes.accept(
          "Forwarding %s from %s to the topic %s, as client %s."
              .formatted(
                  Texts.list(route.filters()), address, route.kafkaTopic(), route.clientId()));
      hasConnected = true;
      lastWarning = "";
      Throwable cause = watch(session);
      if (refusedByKafka.isDone()) {
        throw new IOException("Kafka refused a message: " + MqttSession.describe(cause), cause);
      }
      warn("lost " + address + " (" + MqttSession.describe(cause) + "); reconnecting");
    } catch (MqttSession.Interrupted failure) {
      warn("cannot reach " + address + " (" + failure.getMessage() + "); trying again");
    } catch (InputException refusal) {
      // A broker that is starting up may refuse what it took before.
      if (!hasConnected) {
        throw refusal;
      }
      warn(refusal.getMessage() + "; trying again");
    }
  }

  /** Waits for the connection's end, and says so if Kafka stops taking messages meanwhile. */
  private Throwable watch(MqttSession session) throws InterruptedException {
    CompletableFuture<Throwable> end = session.lost().applyToEither(refusedByKafka, cause -> cause);
    while (true) {
      long before = settled.get();
      boolean waiting = received.get() > before;
      try {
        return end.get(STALL_SECONDS, TimeUnit.SECONDS);
      } catch (ExecutionException failure) {
        return failure;
      } catch (TimeoutException running) {
        if (waiting && settled.get() == before) {
          warn("Kafka is taking no messages; they wait at the MQTT broker, as far as it has room");
        } else {
          lastWarning = "";
        }
      }
    }
  }

  private void forward(Mqtt3Publish message, KafkaForwarder forwarder, MqttSession session) {
    String topic = message.getTopic().toString();
    byte[] payload = message.getPayloadAsBytes();
    long now = System.currentTimeMillis();
    received.incrementAndGet();
    try {
      forwarder.send(topic, payload, now, message.isRetain(), failure -> settle(message, failure));
    } catch (KafkaException | IllegalStateException failure) {
      refusedByKafka.complete(failure);
    }
    SparkplugTopic sparkplug = route.requestRebirths() ? SparkplugTopic.parse(topic) : null;
    if (sparkplug != null) {
      SparkplugPayload parsed = SparkplugPayload.parse(payload);
      if (rebirths.isDue(sparkplug, parsed == null ? -1 : parsed.sequence(), now)) {
        notes.accept("note: asking the node " + Texts.quote(sparkplug.edge()) + " for a rebirth");
        session.publish(sparkplug.commandTopic(), SparkplugWriter.rebirthRequest(now));
      }
    }
  }

  private void settle(Mqtt3Publish message, @Nullable Exception failure) {
    if (failure == null) {
      written.incrementAndGet();
    } else if (failure instanceof RecordTooLargeException) {
      // Left unacknowledged, it would come again for ever and hold up all the others.
      notes.accept(
          "warning: dropped a message on "
              + Texts.quote(message.getTopic().toString())
              + ", which is larger than Kafka allows");
    } else {
      refusedByKafka.complete(failure);
      return;
    }
    settled.incrementAndGet();
    message.acknowledge();
  }

  private void warn(String warning) {
    if (!warning.equals(lastWarning)) {
      notes.accept("warning: " + warning);
    }
    lastWarning = warning;
  }
}
