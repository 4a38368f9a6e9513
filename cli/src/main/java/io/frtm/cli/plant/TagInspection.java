package io.frtm.cli.plant;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.model.ModelFile;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.CutBatch;
import io.frtm.input.plant.PlantExport;
import io.frtm.input.plant.PlantProposal;
import io.frtm.input.tag.TagFiles;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** What {@code frtm inspect} prints for tag files. */
public record TagInspection(PrintWriter out, PrintWriter err, boolean json) {
  /** A model may have any name, and a damaged one should be reported as a model. */
  public static boolean appliesTo(List<Path> paths) {
    Path first = paths.get(0);
    if (first.toString().endsWith(".frtm")
        || (Files.isRegularFile(first) && ModelFile.mayReplace(first))) {
      if (paths.size() > 1) {
        throw new InputException("inspect one model at a time");
      }
      return false;
    }
    return true;
  }

  public void show(List<Path> paths, ReadOptions options) {
    if (options.plantFile() == null && json) {
      throw new InputException(
          paths.get(0) + ": not an frtm model file; for tags, --json needs --plant");
    }
    List<InputFile> files = InputFiles.expand(paths, err::println);
    if (options.plantFile() == null) {
      TagFiles tags = TagFiles.survey(files, options);
      tags.notes().forEach(err::println);
      PlantProposal.of(tags.tags()).forEach(out::println);
      return;
    }
    PlantExport.Overview overview = new PlantExport(files, options).overview();
    overview.notes().forEach(err::println);
    if (overview.rejections().total() > 0) {
      err.println(overview.rejections().summary());
    }
    if (json) {
      printJson(overview.batches());
    } else {
      printTable(overview.batches());
    }
  }

  private void printTable(List<CutBatch> batches) {
    int id = batches.stream().mapToInt(batch -> batch.id().length()).max().orElse(0);
    int unit = batches.stream().mapToInt(batch -> batch.unit().length()).max().orElse(0);
    int time =
        batches.stream()
            .mapToInt(batch -> Math.max(batch.start().toString().length(), last(batch).length()))
            .max()
            .orElse(0);
    String row =
        "%%-%ds  %%-%ds  %%-%3$ds  %%-%3$ds  %%7s  %%s"
            .formatted(Math.max(id, 8), Math.max(unit, 4), Math.max(time, 11));
    print(row, "batch_id", "unit", "start", "last sample", "samples", "");
    for (CutBatch batch : batches) {
      String remark =
          (batch.startSeen() ? "" : "start not seen  ") + (batch.ended() ? "" : "end not seen");
      print(row, batch.id(), batch.unit(), batch.start(), last(batch), batch.samples(), remark);
    }
    out.printf(
        Locale.ROOT,
        "%,d %s, %s%n",
        batches.size(),
        batches.size() == 1 ? "batch" : "batches",
        Texts.count(batches.stream().mapToLong(CutBatch::samples).sum(), "sample"));
  }

  private void print(String row, Object... cells) {
    out.println(String.format(Locale.ROOT, row, cells).replaceAll("\\p{Cc}", "?").stripTrailing());
  }

  private static String last(CutBatch batch) {
    return Objects.toString(batch.lastSample(), "");
  }

  private void printJson(List<CutBatch> batches) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    ArrayNode all = root.putArray("batches");
    for (CutBatch batch : batches) {
      all.addObject()
          .put("batch_id", batch.id())
          .put("unit", batch.unit())
          .put("start", batch.start().toString())
          .put("last_sample", batch.lastSample() == null ? null : last(batch))
          .put("samples", batch.samples())
          .put("start_seen", batch.startSeen())
          .put("end_seen", batch.ended());
    }
    out.println(root.toPrettyString());
  }
}
