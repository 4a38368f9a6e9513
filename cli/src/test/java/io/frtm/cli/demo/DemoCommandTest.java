package io.frtm.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.cli.Frtm;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.Label;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
  @TempDir Path folder;

  @Test
  void findsTheFaultsAndShowsCommandsThatRepeatIt() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");

    String out = Frtm.succeed("demo", "--out", folder).out();

    List<String> lines = out.lines().toList();
    assertThat(notes).hasContent("mine");
    assertThat(lines.get(lines.size() - 1)).endsWith(folder.resolve("report.html").toString());
    assertThat(out)
        .containsPattern("Faulty batches caught: [78] of 8")
        .containsPattern(
            "agitator power drop from \\d+ h\\R(.*false.*\\R)? +alarm at \\d+ h: agitator_power low");
    List<String> commands = lines.stream().filter(line -> line.startsWith("$ frtm ")).toList();
    assertThat(commands)
        .map(line -> line.split(" ")[2])
        .containsExactly("simulate", "train", "monitor", "report", "evaluate");
    String report = Files.readString(folder.resolve("report.html"));
    Files.delete(folder.resolve("report.html"));
    for (String command : commands.subList(2, commands.size())) {
      Frtm.succeed((Object[]) command.substring("$ frtm ".length()).split(" "));
    }
    assertThat(folder.resolve("report.html")).hasContent(report);
  }

  @Test
  void refusesToReplaceAUsersFile() throws IOException {
    Path own = Files.writeString(folder.resolve("train.csv"), "mine");

    Frtm refused = Frtm.run("demo", "--out", folder);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("'train.csv'", "--out");
    assertThat(own).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("train.csv");
    assertThat(Frtm.run("demo", "--out", own).status()).isEqualTo(2);
  }

  @Test
  void replacesItsOwnFilesUntilTheUserChangesOne() throws IOException {
    DemoFolder.claim(folder);
    Files.writeString(folder.resolve("test.csv"), "left by a demo that was killed");
    DemoFolder.claim(folder).close();
    DemoFolder.claim(folder).close();

    Files.writeString(folder.resolve("test.csv"), "edited");
    assertThatThrownBy(() -> DemoFolder.claim(folder)).hasMessageContaining("'test.csv'");
  }

  @Test
  void ownsUpToMissesAndFalseAlarms() {
    List<Label> labels =
        List.of(
            new Label("quiet", Label.Truth.NORMAL, null, null),
            new Label("noisy", Label.Truth.NORMAL, null, null),
            new Label("caught", Label.Truth.FAULTY, "04 aeration drop", SampleTime.ofWhole(100)),
            new Label("early", Label.Truth.FAULTY, "15 contamination", SampleTime.ofWhole(100)));
    List<Event> alarms =
        List.of(alarm("noisy", 7), alarm("caught", 104), alarm("caught", 200), alarm("early", 50));

    assertThat(new Scorecard(labels, alarms).lines())
        .containsExactly(
            "Good batches that raised a false alarm: 1 of 2",
            "  noisy: alarm at 7 h: oxygen low (80 %)",
            "Faulty batches caught: 1 of 2",
            "  caught, aeration drop from 100 h",
            "    alarm at 104 h: oxygen low (80 %)",
            "  early, contamination from 100 h",
            "    false alarm, before the fault, at 50 h: oxygen low (80 %)",
            "    missed: no alarm was raised after the fault began");
  }

  private static Event alarm(String id, int hour) {
    List<Contribution> parts =
        List.of(new Contribution("oxygen", 0.8, "low"), new Contribution("ph", 0.05, "high"));
    return new Event(
        "e",
        id,
        Situation.UNKNOWN,
        SampleTime.ofWhole(hour),
        hour,
        "m",
        new AlarmChange.Raised(Cause.LEVEL, parts),
        null,
        null);
  }
}
