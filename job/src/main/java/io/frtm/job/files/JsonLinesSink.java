package io.frtm.job.files;

import java.io.IOException;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.core.fs.Path;

/** Has each task write its part of a file, for {@link FileParts#merge}. */
record JsonLinesSink<T>(Path parts, ResultFile<T> file) implements Sink<T> {
  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    FileParts.PartWriter<T> part =
        new FileParts.PartWriter<>(parts, file, context.getTaskInfo().getIndexOfThisSubtask());
    return new SinkWriter<>() {
      @Override
      public void write(T value, Context context) {
        part.accept(value);
      }

      @Override
      public void flush(boolean endOfInput) throws IOException {
        // Closed here, because a failure in close() would not fail the job.
        if (endOfInput) {
          part.close();
        }
      }

      @Override
      public void close() throws IOException {
        part.close();
      }
    };
  }
}
