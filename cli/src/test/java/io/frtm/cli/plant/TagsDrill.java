package io.frtm.cli.plant;

import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import io.frtm.cli.Main;
import io.frtm.cli.monitor.Await;
import io.frtm.cli.monitor.Broker;
import io.frtm.cli.monitor.Plant;
import io.frtm.cli.monitor.RunningMonitor;
import io.frtm.cli.plant.Cellar.Tagged;
import io.frtm.cli.plant.Gateways.Sent;
import io.frtm.core.data.Rejection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills the job, the bridge and the MQTT broker. {@code deploy/drill-tags} runs it. */
class TagsDrill {
  @TempDir Path folder;

  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void endProcesses() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  void everyFormatIsScoredOnceAcrossAKillOfTheJob() throws Exception {
    String broker = Broker.shared().address;
    Cellar cellar = new Cellar(Gateways.FORMATS, "killed", folder);
    Gateways gateways = new Gateways();
    List<Tagged> readings = cellar.readings;
    int eighth = readings.size() / 8;
    String[] options = {"--plant=" + cellar.plantFile, "--state-dir=" + folder.resolve("state")};
    try (Plant plant = new Plant(broker, "killed")) {
      List<String> command =
          new ArrayList<>(List.of("monitor", "--kafka=" + broker, "--model=" + Cellar.MODEL));
      command.addAll(plant.options());
      command.addAll(List.of(options));
      gateways.send(broker, "killed", readings.subList(0, 3 * eighth));
      Process job = frtm("job", command);
      plant.readUntil("the first scores", () -> plant.scores.size() > cellar.scores.size() / 4);
      gateways.send(broker, "killed", readings.subList(3 * eighth, 5 * eighth));
      job.destroyForcibly().waitFor();
      gateways.send(broker, "killed", readings.subList(5 * eighth, readings.size()));

      frtm("job-again", command);
      plant.readUntil(
          "every end",
          () ->
              plant.endedBatches() == cellar.batches
                  && plant.scores.size() >= cellar.scores.size());

      assertThat(plant.rejections).isEmpty();
      cellar.assertSameAs(plant);
    }
  }

  @Test
  void killingTheBridgeOrTheMqttBrokerLosesNoReadingAndRepeatsChangeNoScore() throws Exception {
    Broker kafka = Broker.shared();
    Cellar cellar = new Cellar(List.of("sparkplug"), "mqtt", folder);
    // An outage between an instant's values and its change of stage would make that change late.
    cellar.readings.sort(Comparator.comparingLong(Tagged::millis).thenComparing(Tagged::tag));
    List<Sent> messages = new Gateways().encode(cellar.readings);
    int fifth = messages.size() / 5;
    try (Mosquitto mqtt = new Mosquitto(folder, "");
        Plant plant = new Plant(kafka.address, "mqtt")) {
      List<String> command =
          List.of(
              "bridge",
              "--mqtt=" + mqtt.address(),
              "--subscribe=spBv1.0/#",
              "--kafka=" + kafka.address,
              "--plant=" + cellar.plantFile);
      Process bridge = frtm("bridge", command);
      RunningMonitor monitor =
          new RunningMonitor(plant, Cellar.MODEL, "--plant=" + cellar.plantFile);
      Await.until(
          "the bridge",
          () -> Files.readString(folder.resolve("bridge.log")).contains("Forwarding"));
      publish(mqtt, messages.subList(0, fifth));
      monitor.await(() -> !plant.scores.isEmpty());

      // A bridge that acknowledged these before Kafka had them would take them to its grave.
      signal("STOP", kafka.pid());
      try {
        publish(mqtt, messages.subList(fifth, 2 * fifth));
        bridge.destroyForcibly().waitFor();
      } finally {
        signal("CONT", kafka.pid());
      }
      publish(mqtt, messages.subList(2 * fifth, 3 * fifth));
      frtm("bridge-again", command);
      Await.until(
          "the bridge",
          () -> Files.readString(folder.resolve("bridge-again.log")).contains("Forwarding"));
      publish(mqtt, messages.subList(3 * fifth, 4 * fifth));
      mqtt.kill();
      mqtt.start();
      publish(mqtt, messages.subList(4 * fifth - 50, messages.size()));
      monitor.until(() -> plant.endedBatches() == cellar.batches);

      cellar.assertSameAs(plant);
      assertThat(plant.rejections).extracting(Rejection::reason).isSubsetOf("late");
    }
  }

  private Process frtm(String name, List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Main.class.getName()));
    command.addAll(arguments);
    processes.add(Broker.java(folder.resolve(name + ".log"), command.toArray(String[]::new)));
    return processes.get(processes.size() - 1);
  }

  private static void signal(String name, long pid) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid).start().waitFor())
        .isZero();
  }

  private static void publish(Mosquitto mqtt, List<Sent> messages) {
    Mqtt3BlockingClient client = mqtt.connect();
    for (Sent message : messages) {
      client
          .publishWith()
          .topic(message.key())
          .qos(MqttQos.AT_LEAST_ONCE)
          .payload(message.value())
          .send();
    }
    client.disconnect();
  }
}
