package io.frtm.cli.demo;

import io.frtm.console.view.AlarmWords;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Event;
import io.frtm.core.output.RunFolder;
import io.frtm.input.Label;
import io.frtm.input.Labels;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The demo's alarms held against the simulator's truth: misses and false alarms included. */
record Scorecard(Collection<Label> labels, List<Event> raised) {
  static Scorecard read(Path folder) {
    List<Event> raised = new ArrayList<>();
    new RunFolder(folder)
        .forEachEvent(
            event -> {
              if (event.alarm() instanceof AlarmChange.Raised) {
                raised.add(event);
              }
            });
    Map<String, Label> labels =
        Labels.read(InputFiles.of(folder.resolve(DemoFolder.LABELS)), ReadOptions.defaults());
    return new Scorecard(new TreeMap<>(labels).values(), raised);
  }

  List<String> lines() {
    List<Label> good = labelled(Label.Truth.NORMAL);
    List<Label> faulty = labelled(Label.Truth.FAULTY);
    List<Event> falseAlarms = good.stream().flatMap(batch -> alarms(batch).limit(1)).toList();
    long caught = faulty.stream().filter(batch -> firstFromOnset(batch).isPresent()).count();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Good batches that raised a false alarm: %s of %s"
            .formatted(falseAlarms.size(), good.size()));
    falseAlarms.forEach(alarm -> lines.add("  " + alarm.batchId() + ": " + why(alarm)));
    lines.add("Faulty batches caught: %s of %s".formatted(caught, faulty.size()));
    for (Label batch : faulty) {
      alarms(batch)
          .limit(1)
          .filter(alarm -> delay(alarm, batch) < 0)
          .forEach(
              alarm ->
                  lines.add(
                      "  %s, a false alarm before the fault: %s"
                          .formatted(batch.batchId(), why(alarm))));
      lines.add(
          "  "
              + batch.batchId()
              + firstFromOnset(batch)
                  .map(
                      alarm ->
                          String.format(
                              Locale.ROOT,
                              ", after %.1f min: %s",
                              delay(alarm, batch) / 60,
                              why(alarm)))
                  .orElse(", missed: no alarm was raised after the fault began"));
    }
    return lines;
  }

  private List<Label> labelled(Label.Truth kind) {
    return labels.stream().filter(label -> label.kind() == kind).toList();
  }

  private Stream<Event> alarms(Label batch) {
    return raised.stream().filter(alarm -> alarm.batchId().equals(batch.batchId()));
  }

  private Optional<Event> firstFromOnset(Label batch) {
    return alarms(batch).filter(alarm -> delay(alarm, batch) >= 0).findFirst();
  }

  /** In seconds. */
  private static double delay(Event alarm, Label batch) {
    return alarm.time().secondsSince(Objects.requireNonNull(batch.onset()), 1);
  }

  private static String why(Event event) {
    return AlarmWords.why((AlarmChange.Raised) Objects.requireNonNull(event.alarm()));
  }
}
