package io.frtm.input;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.layout.Role;
import io.frtm.input.layout.Source;
import io.frtm.input.message.MessageParser;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.table.Lines.TextLine;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a file of messages, one to a line. */
final class JsonLinesReader implements SampleReader {
  private final Source source;
  private final FilePlan plan;
  private final List<String> variables;
  private final MessageParser parser;

  JsonLinesReader(Source source, FilePlan plan, List<String> variables, ReadOptions options) {
    this.source = source;
    this.plan = plan;
    this.variables = variables;
    Map<Role, String> fields = plan.situation().columns();
    parser =
        new MessageParser(
            options
                .withStageColumn(fields.getOrDefault(Role.STAGE, Role.NO_COLUMN))
                .withUnitColumn(fields.getOrDefault(Role.UNIT, Role.NO_COLUMN)),
            plan.dateOrder());
  }

  @Override
  public boolean next(Consumer<Sample> samples, Consumer<Rejection> rejections) {
    TextLine line = source.nextLine();
    if (line == null) {
      return false;
    }
    Origin origin = Origin.ofLine(source.name, line.number());
    if (line.tooLong()) {
      rejections.accept(Problem.TOO_LONG.reject(null, origin, line.text()));
    } else {
      parser.parseText(line.text(), origin, sample -> samples.accept(bind(sample)), rejections);
    }
    return true;
  }

  @Override
  public void close() {
    source.close();
  }

  private Sample bind(Sample sample) {
    if (sample.isBareEnd()) {
      return sample;
    }
    double[] values = new double[variables.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < sample.values().length; i++) {
      FilePlan.BoundColumn column = plan.columns().get(sample.variables().get(i));
      if (column != null) {
        values[column.variable()] = sample.values()[i];
      }
    }
    return new Sample(
        sample.batchId(),
        sample.time(),
        variables,
        values,
        sample.end(),
        sample.recipe(),
        sample.batchStart(),
        sample.origin(),
        sample.received(),
        sample.situation());
  }
}
