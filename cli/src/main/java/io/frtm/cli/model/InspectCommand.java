package io.frtm.cli.model;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.cli.plant.TagInspection;
import io.frtm.core.model.FalseAlarmRange;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.model.Provenance;
import io.frtm.core.model.Screened;
import io.frtm.core.registration.Alignment;
import io.frtm.core.segment.Segment;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.trainer.ModelSummary;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frtm inspect}. */
@Command(
    name = "inspect",
    description =
        "Shows what a model is and what it was trained on. For tag files, proposes a plant file, or with"
            + " --plant lists the batches.")
public final class InspectCommand implements Runnable {
  @Parameters(
      paramLabel = "MODEL|TAG_FILES",
      arity = "1..*",
      description = "A model file, or files and folders of tags.")
  private @Nullable List<Path> files;

  @Option(names = "--json", description = "Print one JSON object, with every setting.")
  private boolean json;

  @Mixin private ReadOptionsMixin read = new ReadOptionsMixin();

  @Spec private @Nullable CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    List<Path> given = Objects.requireNonNull(files);
    if (TagInspection.appliesTo(given)) {
      new TagInspection(out, spec.commandLine().getErr(), json).show(given, read.options());
      return;
    }
    Model model = ModelFile.read(given.get(0));
    if (json) {
      out.println(describe(model).toPrettyString());
    } else {
      ModelSummary.lines(model).forEach(out::println);
    }
  }

  /** Times are in the unit of {@code elapsed}. */
  private static ObjectNode describe(Model model) {
    ObjectMapper mapper = new ObjectMapper();
    Segment whole = model.content().whole();
    Provenance provenance = model.content().provenance();
    Signals signals = whole.signals();
    Alignment alignment = whole.frame().alignment();
    double step = signals.seconds(1) / (provenance.timestamps() ? 1 : model.timeUnitSeconds());
    ObjectNode root = mapper.createObjectNode();
    root.put("id", model.id())
        .put("format_version", model.formatVersion())
        .put("method", model.method().toString());
    root.set("variables", mapper.valueToTree(model.variables()));
    ArrayNode held = root.putArray("held");
    signals.variables().stream().filter(Signal::held).forEach(signal -> held.add(signal.name()));
    root.set("sources", mapper.valueToTree(model.sources()));
    root.put("training_batches", provenance.batches())
        .put("tuning_batches", provenance.tuningBatches())
        .put("samples", provenance.samples())
        .put("seed", provenance.seed())
        .put("time_unit_seconds", model.timeUnitSeconds())
        .put("typical_duration", step * signals.steps())
        .put("charted_until", step * whole.limits().domainEnd())
        .put("overrun_at", finite(step * whole.length().overrunClock()))
        .put("remaining_error", finite(step * whole.timeLeft().meanError()))
        .put("lambda", alignment == null ? null : (Double) alignment.lambda())
        .put("supported_batch_alpha", provenance.supportedBatchAlpha());
    FalseAlarmRange range = FalseAlarmRange.of(provenance);
    root.put("batch_alpha_low", range.low()).put("batch_alpha_high", range.high());
    root.set("stages", mapper.valueToTree(model.stages()));
    root.set("units", mapper.valueToTree(model.units()));
    ArrayNode components = root.putArray("components");
    whole.charts().primary().forEach(point -> components.add(point.components()));
    ArrayNode screened = root.putArray("screened");
    for (Screened batch : provenance.screened()) {
      screened
          .addObject()
          .put("batch_id", batch.batchId())
          .put("tuning", batch.tuning())
          .put("set_aside", batch.setAside())
          .put("treatment", batch.treatment().name().toLowerCase(Locale.ROOT))
          .put("reason", batch.reason());
    }
    root.set("notes", mapper.valueToTree(provenance.notes()));
    root.set("settings", mapper.valueToTree(whole.frame().settings().asMap()));
    return root;
  }

  private static @Nullable Double finite(double number) {
    return Double.isFinite(number) ? number : null;
  }
}
