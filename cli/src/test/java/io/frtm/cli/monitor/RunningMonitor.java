package io.frtm.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** {@code frtm monitor --kafka} on a thread of this process. */
public final class RunningMonitor {
  private final Plant plant;
  private final StringWriter said = new StringWriter();
  private final FutureTask<Integer> status;
  private final Thread thread;

  public RunningMonitor(Plant plant, Path model, String... more) {
    this.plant = plant;
    plant.flush();
    String[] args = arguments(plant.broker, plant, model, more).toArray(String[]::new);
    PrintWriter writer = new PrintWriter(said, true);
    status = new FutureTask<>(() -> Main.run(writer, writer, args));
    thread = new Thread(status);
    thread.start();
  }

  /** An option in {@code more} replaces the plant's own. */
  static List<String> arguments(String address, Plant plant, Path model, String... more) {
    Map<String, String> options = new TreeMap<>();
    Stream.of(
            List.of("--kafka=" + address, "--model=" + model, "--checkpoint-interval=300ms"),
            plant.options(),
            List.of(more))
        .flatMap(List::stream)
        .forEach(option -> options.put(option.split("=")[0], option));
    return Stream.concat(Stream.of("monitor"), options.values().stream()).toList();
  }

  /** Reads the job's output until the condition holds, and leaves the job running. */
  public void await(BooleanSupplier condition) throws Exception {
    try {
      plant.readUntil(
          "the job's output",
          () -> condition.getAsBoolean() || status.isDone() || said.toString().contains("warning"));
      assertThat(status.isDone()).as(said.toString()).isFalse();
      assertThat(said.toString()).doesNotContain("warning");
    } catch (Exception | AssertionError failure) {
      thread.interrupt();
      throw failure;
    }
  }

  /** Stops the command once the condition holds, and reads all that it wrote. */
  public void until(BooleanSupplier condition) throws Exception {
    await(condition);
    thread.interrupt();
    assertThat(status.get()).as(said.toString()).isZero();
    assertThat(said.toString()).doesNotContain("warning");
    plant.readWhatIsThere(Duration.ofMillis(700));
  }

  /** What the command said as it gave up for bad input. */
  public String refusal() throws Exception {
    try {
      assertThat(status.get(2, TimeUnit.MINUTES)).as(said.toString()).isEqualTo(2);
    } finally {
      thread.interrupt();
    }
    return said.toString();
  }
}
