package io.frtm.simulation.tags;

import io.frtm.core.data.InputException;
import io.frtm.input.plant.TagFeed;
import io.frtm.input.plant.TagValue;
import io.frtm.input.table.CsvWriter;
import io.frtm.simulation.DataSet;
import io.frtm.simulation.OutputFailure;
import io.frtm.simulation.SampleFile;
import io.frtm.simulation.SimulatedBatch;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A data set as tags: the exports of a historian, their plant file, and a gateway's messages. */
public final class SimulatedTags {
  public static final String TOPIC = "plant.tags";

  /** The hours between batches are cut short to this much of the plant's time. */
  private static final long LONGEST_PAUSE_MILLIS = 60_000;

  /** Where messages go. */
  public interface MessageSink {
    void send(String key, byte[] value) throws IOException;
  }

  private final TagFeed.FeedFormat format;
  private final double speed;

  /** {@code speed} is how many times faster than the plant messages are sent. */
  public SimulatedTags(TagFeed.FeedFormat format, double speed) {
    if (format == TagFeed.FeedFormat.PLAIN) {
      throw new InputException("--format plain has no times, so it cannot carry a simulation");
    }
    if (!(speed > 0)) {
      throw new InputException("--speed must be above 0; leave it out to send at full speed");
    }
    this.format = format;
    this.speed = speed;
  }

  /** Writes the files and says what they hold. */
  public void write(DataSet data, Path folder, PrintWriter out) {
    try {
      Set<String> units = new TreeSet<>();
      export(data.train(), folder.resolve("train-tags.csv"), units, out);
      export(data.test(), folder.resolve("test-tags.csv"), units, out);
      Path plant = folder.resolve("plant.yaml");
      Files.write(plant, plantFile(units, data.variables()));
      out.println(plant + ": what those tags mean");
    } catch (IOException failure) {
      throw OutputFailure.of(folder, failure);
    }
  }

  /** Gives the key and value of each message when it is due, and returns the number of batches. */
  public int send(Stream<SimulatedBatch> batches, MessageSink messages)
      throws InterruptedException, IOException {
    Gateway gateway = new Gateway(format);
    long began = System.nanoTime();
    long played = 0;
    long last = Long.MAX_VALUE;
    int count = 0;
    for (Iterator<SimulatedBatch> all = batches.iterator(); all.hasNext(); count++) {
      for (Scan scan : Scan.of(all.next().data(), SampleFile::rounded)) {
        played += Math.max(0, Math.min(LONGEST_PAUSE_MILLIS, scan.millis() - last));
        last = scan.millis();
        long early = (long) ((double) played / speed) - (System.nanoTime() - began) / 1_000_000;
        if (early > 0) {
          Thread.sleep(early);
        }
        Map<String, byte[]> encoded = new LinkedHashMap<>();
        gateway.encode(scan, encoded::put);
        for (Map.Entry<String, byte[]> message : encoded.entrySet()) {
          messages.send(message.getKey(), message.getValue());
        }
      }
    }
    return count;
  }

  private static void export(
      Stream<SimulatedBatch> batches, Path file, Set<String> units, PrintWriter out)
      throws IOException {
    try (CsvWriter csv = CsvWriter.create(file)) {
      csv.header(List.of("time", "tag", "value"));
      for (Iterator<SimulatedBatch> all = batches.iterator(); all.hasNext(); ) {
        for (Scan scan : Scan.of(all.next().data(), SampleFile::rounded)) {
          units.add(scan.unit());
          write(scan, csv);
        }
      }
    }
    out.println(file + ": the same batches, as a historian exports them");
  }

  private static void write(Scan scan, CsvWriter csv) throws IOException {
    String time = Instant.ofEpochMilli(scan.millis()).toString();
    for (Map.Entry<String, TagValue> reading : scan.values().entrySet()) {
      TagValue value = reading.getValue();
      String text = value.good() ? value.text() : "Bad";
      csv.text(time).text(scan.tag(reading.getKey()));
      (text == null ? csv.number(value.number()) : csv.text(text)).endRow();
    }
  }

  private List<String> plantFile(Set<String> units, List<String> variables) {
    List<String> lines = new ArrayList<>();
    lines.add("units: " + units);
    lines.add("batch_id: " + tag(Scan.BATCH_ID));
    lines.add("stage: " + tag(Scan.STAGE));
    lines.add("held: {tag: " + tag(Scan.STATE) + ", values: [" + Scan.HELD + "]}");
    lines.add("variables:");
    variables.forEach(variable -> lines.add("  " + variable + ": " + tag(variable)));
    lines.addAll(List.of("kafka:", "  topics: [" + TOPIC + "]", "  format: " + format));
    return lines;
  }

  private static String tag(String name) {
    return "\"{unit}." + name + "\"";
  }
}
