package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.TESTDATA;

import io.frtm.core.data.Sample;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Sends a sample of each running batch every second, begins a batch whenever one ends, and keeps a
 * file of all that it sent. Now and then a message is nonsense.
 */
final class SteadyFeed implements AutoCloseable {
  private static final List<List<Sample>> CURVES = FileRun.batches(TESTDATA.resolve("samples.csv"));
  private static final int LENGTH = CURVES.get(0).size();

  final AtomicInteger samples = new AtomicInteger();
  final AtomicInteger batches = new AtomicInteger();
  final AtomicInteger nonsense = new AtomicInteger();

  private final Plant plant;
  private final int lanes;
  private final Random random;
  private final List<String> rows = new ArrayList<>(List.of("batch_id,time,y"));
  private final FutureTask<Void> sending = new FutureTask<>(this::send);
  private volatile boolean finishing;

  SteadyFeed(Plant plant, int lanes, long seed) {
    this.plant = plant;
    this.lanes = lanes;
    random = new Random(seed);
    Thread thread = new Thread(sending, "feed");
    thread.setDaemon(true);
    thread.start();
  }

  /** Sends the rest of the running batches at once, and writes every sample to a file. */
  Path finish(Path file) throws Exception {
    close();
    sending.get();
    plant.flush();
    return Files.write(file, rows);
  }

  @Override
  public void close() {
    finishing = true;
  }

  private Void send() throws InterruptedException {
    int[] running = new int[lanes];
    for (int second = 0; !finishing || Arrays.stream(running).anyMatch(id -> id > 0); second++) {
      for (int lane = 0; lane < lanes; lane++) {
        int place = (second + lane) % LENGTH;
        if (place == 0 && !finishing) {
          running[lane] = batches.incrementAndGet();
        }
        if (running[lane] > 0) {
          sendSample(running[lane], place);
          running[lane] = place == LENGTH - 1 ? 0 : running[lane];
        }
      }
      if (random.nextInt(4) == 0) {
        plant.send("x", "nonsense " + nonsense.incrementAndGet());
      }
      Thread.sleep(finishing ? 0 : 1000);
    }
    return null;
  }

  private void sendSample(int batch, int place) {
    Sample like = CURVES.get(batch % CURVES.size()).get(place);
    float y = (float) (like.values()[0] + 0.01 * random.nextGaussian());
    plant.send(
        "B" + batch,
        "{\"batch_id\":\"B%d\",\"time\":%s,\"values\":{\"y\":%s},\"end\":%b}"
            .formatted(batch, like.time(), y, place == LENGTH - 1));
    rows.add("B" + batch + "," + like.time() + "," + y);
    samples.incrementAndGet();
  }
}
