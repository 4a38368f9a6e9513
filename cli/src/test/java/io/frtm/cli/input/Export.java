package io.frtm.cli.input;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes samples in one of the forms in which plants export them, drawn from a seed. */
final class Export {
  private enum Format {
    CSV,
    CSV_PER_TAG,
    JSON_LINES,
    XLSX
  }

  private enum Split {
    ONE_FILE,
    THREE_FILES,
    FILE_PER_BATCH
  }

  private final Random random;
  private final Format format;
  private final Clock clock;
  private final Split split;
  private final String marker;
  private final boolean oddHeaders;

  /** Eight seeds in a row cover every format and every clock. */
  Export(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    format = Format.values()[(seed + seed / 8) % Format.values().length];
    clock = Clock.values()[seed % Clock.values().length];
    split = pick(Split.values());
    marker = pick("", "Bad Input", "I/O Timeout", "#N/A", "NaN", "-9999");
    oddHeaders = format != Format.JSON_LINES && split != Split.FILE_PER_BATCH && chance();
  }

  /** Writes the files, and returns the arguments with which a command reads them. */
  List<String> write(List<Plant.Row> samples, Path folder) throws IOException {
    List<Plant.Row> rows = new ArrayList<>(samples);
    // Only the order of rows tells the two passes of a repeated hour apart.
    boolean ordered = clock == Clock.DAY_FIRST_OVER_CLOCK_CHANGE;
    if (!ordered && chance()) {
      Collections.shuffle(rows, random);
    } else if (chance()) {
      Collections.reverse(rows);
    }
    Map<String, List<Plant.Row>> files = new TreeMap<>();
    for (Plant.Row row : rows) {
      String name =
          switch (split) {
            case ONE_FILE -> "export";
            case THREE_FILES ->
                "part" + (ordered ? Math.floorMod(row.batchId().hashCode(), 3) : random.nextInt(3));
            case FILE_PER_BATCH -> row.batchId();
          };
      files.computeIfAbsent(name, first -> new ArrayList<>()).add(row);
    }
    Files.createDirectories(folder);
    List<String> paths = new ArrayList<>();
    for (Map.Entry<String, List<Plant.Row>> file : files.entrySet()) {
      paths.add(writeFile(folder, file.getKey(), file.getValue()).toString());
    }
    List<String> arguments =
        new ArrayList<>(split == Split.FILE_PER_BATCH ? List.of(folder.toString()) : paths);
    arguments.addAll(clock.options);
    if (marker.equals("-9999")) {
      arguments.addAll(List.of("--missing", marker));
    }
    if (oddHeaders) {
      arguments.addAll(List.of("--batch-column", "Brew", "--time-column", "Logged at"));
    }
    return arguments;
  }

  @Override
  public String toString() {
    return format + ", " + clock + ", " + split + ", gaps as '" + marker + "'";
  }

  private Path writeFile(Path folder, String stem, List<Plant.Row> rows) throws IOException {
    if (format == Format.XLSX) {
      return Files.write(folder.resolve(stem + ".xlsx"), workbook(table(rows)));
    }
    boolean json = format == Format.JSON_LINES;
    List<String> lines = json ? rows.stream().map(this::message).toList() : csv(table(rows));
    Charset charset = Charset.forName(pick("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
    String mark = charset.name().startsWith("UTF") && chance() ? "\ufeff" : "";
    String lineEnd = pick("\n", "\r\n", "\r");
    boolean packed = chance();
    Path file = folder.resolve(stem + (json ? ".jsonl" : ".csv") + (packed ? ".gz" : ""));
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = packed ? new GZIPOutputStream(plain) : plain) {
      out.write((mark + String.join(lineEnd, lines) + pick("", lineEnd)).getBytes(charset));
    }
    return file;
  }

  private String message(Plant.Row row) {
    ObjectNode message = JsonNodeFactory.instance.objectNode().put("batch_id", row.batchId());
    String time = clock.text.apply(row);
    message.set(
        "time",
        clock.isNumber() ? message.numberNode(Long.parseLong(time)) : message.textNode(time));
    ObjectNode values = message.putObject("values");
    for (int i : shuffled(row.values().length)) {
      if (!Double.isNaN(row.values()[i])) {
        values.put(Plant.VARIABLES.get(i), row.values()[i]);
      } else if (chance()) {
        values.put(Plant.VARIABLES.get(i), marker.isEmpty() ? null : marker);
      }
    }
    return message.toString();
  }

  /** Rows of cells, each a String or a Double, amid what else an export holds. */
  private List<List<Object>> table(List<Plant.Row> rows) {
    boolean perTag = format == Format.CSV_PER_TAG;
    List<Object> header =
        new ArrayList<>(
            oddHeaders
                ? List.of("Brew", "Logged at")
                : List.of(
                    pick("batch_id", "Batch ID", "BatchId"), pick("time", "Timestamp", " TIME ")));
    header.addAll(perTag ? List.of(pick("tag", "Tag Name"), "Value") : Plant.VARIABLES);
    header.add("Remark");
    List<Integer> columns = shuffled(header.size());
    if (split == Split.FILE_PER_BATCH) {
      columns.remove(Integer.valueOf(0));
    }
    List<List<Object>> table = new ArrayList<>(List.of(header));
    if (!perTag && chance()) {
      table.add(List.of("", "", "m³/h", "mbar", "°C", ""));
    }
    for (Plant.Row row : rows) {
      table.addAll(cells(row, perTag));
      if (random.nextInt(40) == 0) {
        table.add(chance() ? header : Collections.nCopies(header.size(), ""));
      }
    }
    table.replaceAll(cells -> columns.stream().map(cells::get).toList());
    if (chance()) {
      table.addAll(
          0,
          List.of(
              List.of("Batch report"),
              List.of("Exported", "2026-10-28 08:00"),
              List.of(),
              List.of("# unit 7")));
    }
    return table;
  }

  private List<List<Object>> cells(Plant.Row row, boolean perTag) {
    String time = clock.text.apply(row);
    List<Object> values =
        Arrays.stream(row.values())
            .<Object>mapToObj(value -> Double.isNaN(value) ? marker : (Object) value)
            .toList();
    String remark = pick("", "heating", "valve \"B\"; checked, fine");
    if (!perTag) {
      return List.of(
          List.of(row.batchId(), time, values.get(0), values.get(1), values.get(2), remark));
    }
    return shuffled(values.size()).stream()
        .filter(i -> !values.get(i).equals(""))
        .map(i -> List.of(row.batchId(), time, Plant.VARIABLES.get(i), values.get(i), remark))
        .toList();
  }

  private List<String> csv(List<List<Object>> table) {
    String delimiter = pick(",", ";", "\t");
    char decimalMark = pick('.', ',');
    boolean quoteAll = chance();
    Function<Object, String> spelling =
        cell -> {
          String text =
              cell instanceof Double ? cell.toString().replace('.', decimalMark) : cell.toString();
          boolean quoted = quoteAll || text.contains(delimiter) || text.contains("\"");
          return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
        };
    return table.stream()
        .map(cells -> cells.stream().map(spelling).collect(Collectors.joining(delimiter)))
        .toList();
  }

  private static byte[] workbook(List<List<Object>> table) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Data");
      for (int row = 0; row < table.size(); row++) {
        for (int column = 0; column < table.get(row).size(); column++) {
          Object cell = table.get(row).get(column);
          if (cell instanceof Double number) {
            sheet.value(row, column, number);
          } else if (!cell.equals("")) {
            sheet.value(row, column, cell.toString());
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private List<Integer> shuffled(int count) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private boolean chance() {
    return random.nextBoolean();
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
