package io.frtm.cli.demo;

import io.frtm.console.LiveConsole;
import io.frtm.console.store.Intake;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/**
 * Takes Kafka's place between a job and a console in one process. Flink copies what it is given, so
 * the copies find their queue by name.
 */
final class JobRelay implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final Map<String, Ends> OPEN = new ConcurrentHashMap<>();

  private final String name = UUID.randomUUID().toString();

  /** Something for the console to take in, as of {@code at}. */
  interface Parcel {
    void deliver(Intake intake, long at);
  }

  /** Packs one of the job's records. */
  interface Packing<T> extends Serializable {
    Parcel of(T record);
  }

  private record Ends(Queue<Parcel> parcels, Consumer<String> listener) {}

  JobRelay(Consumer<String> listener) {
    OPEN.put(name, new Ends(new ConcurrentLinkedQueue<>(), listener));
  }

  void send(Parcel parcel) {
    ends().parcels.add(parcel);
  }

  void say(String line) {
    ends().listener.accept(line);
  }

  <T> Sink<T> sink(Packing<T> packing) {
    return (WriterInitContext context) ->
        new SinkWriter<T>() {
          @Override
          public void write(T record, SinkWriter.Context time) {
            send(packing.of(record));
          }

          @Override
          public void flush(boolean endOfInput) {}

          @Override
          public void close() {}
        };
  }

  void deliverTo(LiveConsole console) {
    Queue<Parcel> parcels = ends().parcels;
    long now = System.currentTimeMillis();
    console.take(
        intake -> {
          for (int left = parcels.size(); left > 0; left--) {
            parcels.remove().deliver(intake, now);
          }
        });
  }

  @Override
  public void close() {
    OPEN.remove(name);
  }

  private Ends ends() {
    return Objects.requireNonNull(OPEN.get(name));
  }
}
