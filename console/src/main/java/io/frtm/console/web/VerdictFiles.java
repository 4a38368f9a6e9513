package io.frtm.console.web;

import io.frtm.console.store.BatchVerdict;
import io.frtm.input.table.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** People's verdicts as the files that the next training and its evaluation read. */
final class VerdictFiles {
  private VerdictFiles() {}

  /** For {@code frtm evaluate --labels}. */
  static String labels(List<BatchVerdict> verdicts) throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = new CsvWriter(text)) {
      csv.header(List.of("batch_id", "label", "fault"));
      for (BatchVerdict verdict : byBatchId(verdicts)) {
        csv.text(verdict.batchId())
            .text(verdict.faulty() ? "faulty" : "normal")
            .text(verdict.faulty() ? verdict.act().comment().replaceAll("\\s+", " ") : "")
            .endRow();
      }
    }
    return text.toString();
  }

  /** For {@code frtm train --exclude-file}: the faulty batches, one to a line. */
  static String exclusions(List<BatchVerdict> verdicts) {
    return byBatchId(verdicts).stream()
        .filter(BatchVerdict::faulty)
        .map(verdict -> verdict.batchId() + "\n")
        .collect(Collectors.joining());
  }

  /** Both files know a batch by its id alone, so an id is faulty if any of its runs is. */
  private static Collection<BatchVerdict> byBatchId(List<BatchVerdict> verdicts) {
    Map<String, BatchVerdict> byId = new LinkedHashMap<>();
    verdicts.forEach(
        verdict ->
            byId.merge(
                verdict.batchId(), verdict, (known, later) -> known.faulty() ? known : later));
    return byId.values();
  }
}
