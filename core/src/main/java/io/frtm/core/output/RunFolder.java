package io.frtm.core.output;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The folder that {@code frtm monitor --out} writes. Records are streamed, one line at a time, and
 * a line that cannot be read is an {@link InputException} that names it.
 */
public record RunFolder(Path path) {
  public static final String SCORES = "scores.jsonl";
  public static final String EVENTS = "events.jsonl";
  public static final String REJECTED = "rejected.jsonl";
  public static final String NOTICES = "notices.jsonl";
  public static final String TRACES = "traces.jsonl";

  private static final Pattern MODEL_ID = Pattern.compile("[\\w-]+");

  /** Where, within the folder, the model with this id is kept. */
  public static String modelName(String id) {
    if (!MODEL_ID.matcher(id).matches()) {
      throw new InputException(Texts.quote(id) + " is not the id of a model");
    }
    return "models/" + id + ".frtm";
  }

  public Path model(String id) {
    return path.resolve(modelName(id));
  }

  /** Whether the folder has one of the files named above. */
  public boolean has(String name) {
    return Files.isRegularFile(path.resolve(name));
  }

  /** In these, {@code assessment().remainingSeconds()} is NaN: use {@code remaining()}. */
  public void forEachScore(Consumer<Score> action) {
    read(SCORES, RecordParser::score, action);
  }

  public void forEachEvent(Consumer<Event> action) {
    read(EVENTS, RecordParser::event, action);
  }

  public void forEachRejection(Consumer<Rejection> action) {
    read(REJECTED, RecordParser::rejection, action);
  }

  /** A folder of an earlier release has none. */
  public void forEachNotice(Consumer<Notice> action) {
    if (has(NOTICES)) {
      read(NOTICES, RecordParser::notice, action);
    }
  }

  public void forEachTrace(Consumer<BatchTrace> action) {
    read(TRACES, RecordParser::trace, action);
  }

  private <T> void read(String name, Function<String, T> parser, Consumer<T> action) {
    Path file = path.resolve(name);
    if (!has(name)) {
      throw new InputException(
          file + ": no such file; give the folder that 'frtm monitor --out' wrote");
    }
    long number = 0;
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (++number == 1 && line.startsWith("\ufeff")) {
          line = line.substring(1);
        }
        if (!line.isBlank()) {
          action.accept(parse(line, parser, file, number));
        }
      }
    } catch (CharacterCodingException failure) {
      throw new InputException(file + ": the file is not UTF-8", failure);
    } catch (IOException failure) {
      throw new InputException(file + ": cannot be read: " + failure.getMessage(), failure);
    }
  }

  private static <T> T parse(String line, Function<String, T> parser, Path file, long number) {
    try {
      return parser.apply(line);
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException failure) {
      throw new InputException(
          Origin.ofLine(file.toString(), number) + ": " + failure.getMessage(), failure);
    }
  }
}
