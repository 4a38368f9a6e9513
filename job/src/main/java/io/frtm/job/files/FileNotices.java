package io.frtm.job.files;

import io.frtm.core.ageing.RunningOrder;
import io.frtm.core.ageing.StalenessWatch;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.output.RecordParser;
import io.frtm.core.output.RecordWriter;
import io.frtm.core.output.RunFolder;
import io.frtm.flink.Locations;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.fs.Path;

/** The notices of a run on files, whose batches are scored in any order. */
final class FileNotices {
  private FileNotices() {}

  /** Watches the ended batches of a finished run in running order, and writes what that gives. */
  static List<Notice> write(Path folder) throws IOException {
    Map<String, StalenessWatch> watches = new HashMap<>();
    List<Notice> notices = new ArrayList<>();
    for (Event ended : endedInOrder(new Path(folder, RunFolder.EVENTS))) {
      watches
          .computeIfAbsent(ended.model(), model -> new StalenessWatch())
          .add(ended)
          .ifPresent(notices::add);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (RecordWriter writer = new RecordWriter(bytes)) {
      for (Notice notice : notices) {
        writer.notice(notice);
      }
    }
    Locations.write(new Path(folder, RunFolder.NOTICES), bytes.toByteArray());
    return notices;
  }

  private static Collection<Event> endedInOrder(Path events) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(events.getFileSystem().open(events), StandardCharsets.UTF_8))) {
      return lines
          .lines()
          .map(RecordParser::event)
          .filter(event -> event.summary() != null && event.summary().shifts() != null)
          .sorted(Comparator.comparing(RunningOrder::of))
          .toList();
    }
  }
}
