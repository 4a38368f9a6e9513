package io.frtm.core.monitor;

import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;

/** A kept model of format 1, with the batches that it was pinned on. */
record Fixture(Model model, List<BatchData> batches) {
  static final Path FOLDER = Path.of(System.getProperty("frtm.root"), "testdata/v1");

  static Fixture of(String name) {
    Model model = ModelFile.read(FOLDER.resolve(name + ".frtm"));
    List<String> lines =
        lines(Files.exists(FOLDER.resolve(name + ".csv")) ? name + ".csv" : "samples.csv");
    List<String> header = List.of(lines.get(0).split(","));
    return new Fixture(
        model,
        lines.stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .collect(Collectors.groupingBy(cells -> cells[0], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(rows -> batch(model, header, rows))
            .toList());
  }

  BatchData batch(String id) {
    return batches.stream().filter(batch -> batch.id().equals(id)).findFirst().orElseThrow();
  }

  static List<String> lines(String file) {
    try (InputStream in = Files.newInputStream(FOLDER.resolve(file))) {
      InputStream plain = file.endsWith(".gz") ? new GZIPInputStream(in) : in;
      return new BufferedReader(new InputStreamReader(plain, StandardCharsets.UTF_8))
          .lines()
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static BatchData batch(Model model, List<String> header, List<String[]> rows) {
    double start = Double.parseDouble(rows.get(0)[1]);
    return new BatchData(
        rows.get(0)[0],
        model.variables(),
        rows.stream().mapToDouble(cells -> Double.parseDouble(cells[1]) - start).toArray(),
        rows.stream()
            .map(
                cells ->
                    model.variables().stream()
                        .map(name -> cells[header.indexOf(name)])
                        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
            .toArray(double[][]::new));
  }
}
