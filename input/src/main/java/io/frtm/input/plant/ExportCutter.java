package io.frtm.input.plant;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.Reasons;
import io.frtm.input.tag.TagFiles;
import io.frtm.input.tag.TagReading;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over tag files: sorts all their readings by time, and gives each to its unit's cutter.
 */
public final class ExportCutter implements AutoCloseable {
  private final PlantFile plant;
  private final TagFiles files;
  private final TagInterpreter interpreter;
  private final BatchCutter.Output out;
  private final Map<String, BatchCutter> cutters = new LinkedHashMap<>();
  private final ReadingSorter sorter = new ReadingSorter(ReadingSorter.RUN_LENGTH);
  private final long now = System.currentTimeMillis();

  /** Believable timestamps less those of a lost clock. Times of day, for one, are all in 1970. */
  private long believable;

  private boolean loaded;

  ExportCutter(
      PlantFile plant,
      TagFiles files,
      @Nullable BatchSchedule schedule,
      ReadOptions options,
      BatchCutter.Output out) {
    this.plant = plant;
    this.files = files;
    this.out = out;
    interpreter = new TagInterpreter(plant, options);
    double unitSeconds = options.timeUnitSeconds().orElse(1);
    for (String unit : plant.units()) {
      UnitState state = new UnitState();
      BatchMarks marks =
          schedule == null
              ? new TagMarks(plant, unit, state, unitSeconds)
              : schedule.marksOf(unit, unitSeconds);
      cutters.put(
          unit, new BatchCutter(plant, unit, state, marks, unitSeconds, Integer.MAX_VALUE, out));
    }
  }

  /** Takes one more reading, or returns false after the last. The first call reads the files. */
  public boolean advance() {
    if (!loaded) {
      loaded = true;
      for (int file = 0; file < files.files().size(); file++) {
        load(file);
      }
    }
    UnitReading reading = sorter.next();
    if (reading == null) {
      cutters.values().forEach(BatchCutter::finish);
      return false;
    }
    BatchCutter cutter = cutters.get(reading.use().unit());
    if (believable > 0 && reading.time().isOfLostClock(now)) {
      out.reject(reading.rejectLostClock());
    } else if (cutter != null) {
      cutter.add(reading);
    }
    return true;
  }

  @Override
  public void close() {
    sorter.close();
  }

  private void load(int file) {
    if (!files.isWide(file)) {
      read(file, (reading, empty) -> keep(reading), true);
      return;
    }
    EmptyCells learning = new EmptyCells(Set.of(), reading -> {});
    read(file, learning::add, false);
    EmptyCells cells = new EmptyCells(learning.finish(), this::keep);
    read(file, cells::add, true);
    cells.finish();
  }

  private void read(int file, BiConsumer<UnitReading, Boolean> readings, boolean reporting) {
    Map<String, List<TagUse>> known = new HashMap<>();
    Consumer<Rejection> rejections = reporting ? out::reject : rejection -> {};
    Consumer<UnitReading> filled = reading -> readings.accept(reading, false);
    Consumer<UnitReading> empty = reading -> readings.accept(reading, true);
    boolean wide = files.isWide(file);
    files.read(
        file,
        tag -> !plant.tags().findInFile(tag).isEmpty(),
        cell -> {
          boolean isEmpty = wide && (cell.text().isEmpty() || cell.text().equals("#N/A"));
          TagValue value = isEmpty ? TagValue.of("") : valueOf(cell);
          for (TagUse use : known.computeIfAbsent(cell.tag(), plant.tags()::findInFile)) {
            interpreter.interpret(
                use, cell.time(), value, cell.origin(), isEmpty ? empty : filled, rejections);
          }
        },
        rejections);
  }

  private static TagValue valueOf(TagReading cell) {
    return new TagValue(cell.value(), cell.text(), cell.good());
  }

  private void keep(UnitReading reading) {
    SampleTime time = reading.time();
    if (time.isTimestamp() != files.hasTimestamps()) {
      out.reject(reading.reject(Reasons.BAD_TIME, "the files mix numbers and timestamps"));
      return;
    }
    believable += time.isOfLostClock(now) ? -1 : 1;
    sorter.add(reading);
  }
}
