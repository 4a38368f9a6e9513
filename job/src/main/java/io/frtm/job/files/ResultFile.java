package io.frtm.job.files;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Score;
import io.frtm.core.output.RecordWriter;
import io.frtm.core.output.RunFolder;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.Function;

/** One of the files of a run, and how its records are written and grouped. */
record ResultFile<T>(String name, RecordWriter.Format<T> format, BatchId<T> batchId)
    implements Serializable {
  static final ResultFile<Score> SCORES =
      new ResultFile<>(RunFolder.SCORES, RecordWriter::score, Score::batchId);
  static final ResultFile<Event> EVENTS =
      new ResultFile<>(RunFolder.EVENTS, RecordWriter::event, Event::batchId);
  static final ResultFile<BatchTrace> TRACES =
      new ResultFile<>(RunFolder.TRACES, RecordWriter::trace, BatchTrace::batchId);
  static final ResultFile<Rejection> REJECTED =
      new ResultFile<>(
          RunFolder.REJECTED,
          RecordWriter::rejection,
          rejection -> Objects.requireNonNullElse(rejection.batchId(), ""));

  /** The batch of a record. */
  interface BatchId<T> extends Function<T, String>, Serializable {}
}
