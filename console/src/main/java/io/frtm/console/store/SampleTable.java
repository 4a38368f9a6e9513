package io.frtm.console.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.console.view.BatchOnUnit;
import io.frtm.console.view.Json;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Sample;
import io.frtm.core.output.RecordParser;
import io.frtm.core.output.RecordWriter;
import io.frtm.input.text.VariableNames;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The raw values, which scores do not carry. */
public final class SampleTable {
  private SampleTable() {}

  /** One sample of a run, with the time and the progress that its score gave. */
  private record Scored(double elapsed, double progress, long variables, byte[] numbers) {}

  /** Adds samples for the length of one transaction. */
  static final class Appender {
    private final Sql sql;
    private final Map<BatchOnUnit, Long> sources = new HashMap<>();
    private final Map<List<String>, Long> lists = new HashMap<>();

    Appender(Sql sql) {
      this.sql = sql;
    }

    void add(Sample sample, long position, long at) {
      if (sample.isBareEnd()) {
        return;
      }
      ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * sample.values().length);
      numbers.asDoubleBuffer().put(sample.values());
      sql.queue(
          "INSERT OR REPLACE INTO sample VALUES (?, ?, ?, ?, ?, ?)",
          sources.computeIfAbsent(
              BatchOnUnit.of(sample.batchId(), sample.situation()), this::source),
          sample.time().number(),
          position,
          at,
          lists.computeIfAbsent(sample.variables(), this::list),
          numbers.array());
    }

    private long source(BatchOnUnit name) {
      return sql.number(
          """
          INSERT INTO sample_source (batch_id, unit, heard_at) VALUES (?, ?, ?)
          ON CONFLICT DO UPDATE SET heard_at = excluded.heard_at RETURNING id""",
          name.batchId(),
          name.unit(),
          System.currentTimeMillis());
    }

    private long list(List<String> names) {
      String json = Json.strings(names).toString();
      sql.update("INSERT OR IGNORE INTO variable_list (names) VALUES (?)", json);
      return sql.number("SELECT id FROM variable_list WHERE names = ?", json);
    }
  }

  /**
   * All the samples of a run that got a score, or else its trace from a run folder.
   *
   * @param wanted the variables; if there are none, all that the samples have
   */
  public static Optional<BatchTrace> of(
      Sql sql, StoredRun run, List<String> wanted, double unitSeconds) {
    List<Scored> samples = scored(sql, run);
    if (samples.isEmpty()) {
      return sql.first(
          "SELECT record FROM trace WHERE run = ?",
          row -> RecordParser.trace(row.getString(1)),
          run.id);
    }
    Map<Long, List<String>> lists = new LinkedHashMap<>();
    samples.forEach(sample -> lists.computeIfAbsent(sample.variables, id -> names(sql, id)));
    List<String> variables =
        wanted.isEmpty()
            ? lists.values().stream().flatMap(List::stream).distinct().toList()
            : wanted;
    Map<Long, int[]> places = new HashMap<>();
    lists.forEach((id, names) -> places.put(id, VariableNames.positions(variables, names)));
    double[] elapsed = samples.stream().mapToDouble(Scored::elapsed).distinct().toArray();
    double[] progress = new double[elapsed.length];
    double[][] values = new double[variables.size()][elapsed.length];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    int instant = 0;
    for (Scored sample : samples) {
      instant += sample.elapsed == elapsed[instant] ? 0 : 1;
      progress[instant] = sample.progress;
      ByteBuffer numbers = ByteBuffer.wrap(sample.numbers);
      int[] place = Objects.requireNonNull(places.get(sample.variables));
      for (int i = 0; i < place.length; i++) {
        if (place[i] >= 0 && Double.isNaN(values[i][instant])) {
          values[i][instant] = numbers.getDouble(Double.BYTES * place[i]);
        }
      }
    }
    return Optional.of(
        new BatchTrace(
            run.batchId,
            run.unit.isEmpty() ? null : run.unit,
            run.model,
            unitSeconds,
            variables,
            elapsed,
            values,
            progress));
  }

  static void addTrace(Sql sql, BatchTrace trace) {
    sql.update(
        """
        INSERT INTO trace SELECT id, ? FROM run
        WHERE batch_id = ? AND unit = ? AND id NOT IN (SELECT run FROM trace) ORDER BY id LIMIT 1""",
        Json.line(RecordWriter::trace, trace),
        trace.batchId(),
        BatchOnUnit.of(trace).unit());
  }

  /** Where uses of an id have the same times, the wall clock says whose a sample is. */
  private static List<Scored> scored(Sql sql, StoredRun run) {
    String alike = "FROM run WHERE batch_id = ? AND unit = ? AND start <= ? AND last_time >= ?";
    long after =
        sql.number(
            "SELECT max(heard_at) " + alike + " AND id < ?",
            run.batchId,
            run.unit,
            run.lastTime,
            run.start,
            run.id);
    long later =
        sql.number(
            "SELECT count(*) " + alike + " AND id > ?",
            run.batchId,
            run.unit,
            run.lastTime,
            run.start,
            run.id);
    return sql.list(
        """
        SELECT elapsed, progress, variables, numbers FROM score
        CROSS JOIN sample_source ON batch_id = ? AND unit IN (coalesce(moved_to, ?), '')
        CROSS JOIN sample ON source = sample_source.id AND sample.time = score.time
        WHERE run = ? AND sent_at > ? AND sent_at <= ? ORDER BY elapsed, position""",
        row -> new Scored(row.getDouble(1), Sql.figure(row, 2), row.getLong(3), row.getBytes(4)),
        run.batchId,
        run.unit,
        run.id,
        after == 0 ? Long.MIN_VALUE : after,
        later == 0 ? Long.MAX_VALUE : run.heardAt);
  }

  private static List<String> names(Sql sql, long list) {
    String json =
        sql.list("SELECT names FROM variable_list WHERE id = ?", row -> row.getString(1), list)
            .get(0);
    return Json.parse(json).valueStream().map(JsonNode::asText).toList();
  }
}
