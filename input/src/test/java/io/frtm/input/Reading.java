package io.frtm.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the reader makes of some files held in memory. */
record Reading(ReadPlan plan, SortedMap<String, List<Sample>> batches, List<Rejection> rejections) {
  static final ReadOptions DEFAULTS = ReadOptions.defaults();

  private record MemoryFile(String name, byte[] content) implements InputFile {
    @Override
    public InputStream open() {
      return new ByteArrayInputStream(content);
    }
  }

  static InputFile file(String name, byte[] content) {
    return new MemoryFile(name, content);
  }

  static InputFile file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  static Reading of(String text) {
    return of(text, DEFAULTS);
  }

  static Reading of(String text, ReadOptions options) {
    return of(options, file("in.csv", text));
  }

  static Reading of(byte[] content) {
    return of(DEFAULTS, file("in.csv", content));
  }

  static Reading of(ReadOptions options, InputFile... files) {
    ReadPlan plan = ReadPlan.survey(List.of(files), options);
    List<Rejection> rejections = new ArrayList<>();
    return new Reading(plan, Batches.samples(plan, rejections::add), rejections);
  }

  static void assertRefused(String text, String... messageParts) {
    assertRefused(text, DEFAULTS, messageParts);
  }

  static void assertRefused(String text, ReadOptions options, String... messageParts) {
    assertThatThrownBy(() -> of(text, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("in.csv")
        .hasMessageContainingAll(messageParts);
  }

  Stream<Sample> samples() {
    return batches.values().stream().flatMap(List::stream);
  }

  /** Each sample as "id time [values]". */
  List<String> lines() {
    return samples()
        .map(
            sample ->
                sample.batchId() + " " + sample.time() + " " + Arrays.toString(sample.values()))
        .toList();
  }

  List<String> times() {
    return samples().map(sample -> sample.time().toString()).toList();
  }

  /** The values of the first variable. */
  double[] values() {
    return samples().mapToDouble(sample -> sample.values()[0]).toArray();
  }

  /** Each rejection as "line reason", by line. */
  List<String> rejected() {
    return rejections.stream()
        .sorted(Comparator.comparingLong(rejection -> rejection.source().position()))
        .map(rejection -> rejection.source().position() + " " + rejection.reason())
        .toList();
  }

  String notes() {
    return String.join("\n", plan.notes());
  }
}
