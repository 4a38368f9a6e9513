package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.table.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFormatsTest {
  @TempDir Path folder;

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  /** A cover sheet, and two samples below a title on each of the named sheets. */
  static byte[] workbook(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Cover").value(0, 0, "Batch report");
      for (String name : sheets) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Reactor 7");
        List<String> header = List.of("Batch ID", "Timestamp", name, "z");
        for (int column = 0; column < header.size(); column++) {
          sheet.value(2, column + 1, header.get(column));
        }
        for (int row = 3; row < 5; row++) {
          sheet.value(row, 1, 12_345_678.0);
          sheet.value(
              row, 2, LocalDateTime.of(2026, 3, 27, 23, 59, 30).plusSeconds(30L * (row - 3)));
          sheet.style(row, 2).format("dd/mm/yyyy hh:mm").set();
          sheet.value(row, 3, row + 0.125);
          sheet.style(row, 3).format("0.0 \"days\"").set();
        }
        sheet.value(3, 4, 7);
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookGivesItsStoredValuesWhateverItDisplays() throws IOException {
    Reading reading = Reading.of(workbook("flow"));
    assertThat(reading.lines())
        .containsExactly(
            "12345678 2026-03-27T23:59:30Z [3.125, 7.0]",
            "12345678 2026-03-28T00:00:00Z [4.125, NaN]");
    assertThat(reading.notes()).contains("read the sheet 'flow'");
  }

  @Test
  void ofSeveralTablesTheUserPicksOne() throws IOException {
    InputFile file = Reading.file("in.xlsx", workbook("flow", "speed"));
    assertThatThrownBy(() -> Reading.of(DEFAULTS, file))
        .hasMessageContainingAll("in.xlsx", "'speed'", "--sheet");
    assertThat(Reading.of(DEFAULTS.withSheet("Speed"), file).plan().variables())
        .containsExactly("speed", "z");
  }

  @Test
  void gzipIsRecognisedByContentAndMustBeWhole() throws IOException {
    byte[] packed = gzip("batch_id,time,x\nA,0,1\n".getBytes(StandardCharsets.UTF_16));
    assertThat(Reading.of(packed).lines()).containsExactly("A 0 [1.0]");
    assertThatThrownBy(() -> Reading.of(Arrays.copyOf(packed, packed.length - 5)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void aFolderHasABatchInEachFile() throws IOException {
    Files.writeString(folder.resolve("B.01.csv"), "time,x\n0,1\n");
    Files.write(
        folder.resolve("B2.CSV.gz"), gzip("x;Time\n2,5;0\n".getBytes(StandardCharsets.UTF_8)));
    for (String other :
        List.of("labels.csv", "README.txt", "photo.png", ".DS_Store", "~$B3.xlsx")) {
      Files.writeString(folder.resolve(other), "something else");
    }
    List<String> notes = new ArrayList<>();
    List<InputFile> files =
        InputFiles.expand(List.of(folder, folder.resolve("B.01.csv")), notes::add);
    assertThat(Reading.of(DEFAULTS, files.toArray(InputFile[]::new)).lines())
        .containsExactly("B.01 0 [1.0]", "B2 0 [2.5]");
    assertThat(String.join("\n", notes)).contains("'labels.csv'", "'photo.png'", "named twice");
  }

  @Test
  void aFileIsOneBatchOnlyIfThatIsPlain() {
    InputFile first = Reading.file("a/1.csv", "time,x\n0,1\n");
    assertThatThrownBy(() -> Reading.of(DEFAULTS, first)).hasMessageContaining("--batch-per-file");
    assertThat(Reading.of(DEFAULTS.withBatchPerFile(true), first).batches()).containsOnlyKeys("1");
    assertThatThrownBy(() -> Reading.of(DEFAULTS, first, Reading.file("a/1.txt", "time,x\n1,1\n")))
        .hasMessageContaining("both hold a batch '1'");
    assertThatThrownBy(
            () ->
                Reading.of(
                    DEFAULTS, first, Reading.file("2.csv", "Sud,time,x\nA,0,1\nA,1,1\nB,0,1\n")))
        .hasMessageContainingAll("starts again", "--batch-column");
  }

  @Test
  void aMissingFileAndAnEmptyFolderAreNamed() {
    assertThatThrownBy(() -> InputFiles.of(folder.resolve("no.csv")))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("no.csv: no such file");
    assertThatThrownBy(() -> InputFiles.expand(List.of(folder), note -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("holds no CSV");
  }

  @Test
  void jsonLinesEndABatchAndSurviveABadLine() {
    Reading reading =
        Reading.of(
            """
        {"batch_id": 17, "time": 4.2, "values": {"x": 1.09, "y": {"Name": "Bad Input", "Value": 307}}}
        {"batch_id": "17", "time": 5, "val

        {"batch_id": "17", "time": 9, "values": {"x": 1}}
        {"batch_id": "17", "time": 8, "end": true}
        {"values": {"y": "2.5", "x": NaN}, "time": 6, "batch_id": "17"}
        """);
    assertThat(reading.lines()).containsExactly("17 4.2 [1.09, NaN]", "17 6 [NaN, 2.5]", "17 8 []");
    assertThat(reading.rejected()).containsExactly("2 undecodable", "4 after_end");
  }

  @Test
  void writtenCsvHoldsNoFormulaAndReadsBackExactly() throws IOException {
    List<String> ids = List.of("=1+1", "'=1", "-5", "@x", "a,\"b\";c", "#7", "O'Neil");
    StringWriter text = new StringWriter();
    try (CsvWriter csv = new CsvWriter(text)) {
      csv.header(List.of("batch_id", "time", "+x", "y"));
      for (String id : ids) {
        csv.text(id)
            .number(-3)
            .number(0.1 + 0.2)
            .number(id.equals("-5") ? 1e-300 : Double.NaN)
            .endRow();
      }
    }
    assertThat(text.toString().lines()).noneMatch(line -> line.matches("\"?[=+@-].*"));
    Reading reading = Reading.of(text.toString());
    assertThat(reading.batches()).containsOnlyKeys(ids);
    assertThat(reading.plan().variables()).containsExactly("+x", "y");
    assertThat(reading.lines()).contains("-5 -3 [0.30000000000000004, 1.0E-300]");
  }
}
