package io.frtm.console;

import io.frtm.console.feed.FeedState;
import io.frtm.console.feed.FolderFeed;
import io.frtm.console.feed.KafkaFeed;
import io.frtm.console.notify.Courier;
import io.frtm.console.notify.Receiver;
import io.frtm.console.store.Database;
import io.frtm.console.store.Intake;
import io.frtm.console.store.Outbox;
import io.frtm.console.store.Positions;
import io.frtm.console.store.Retention;
import io.frtm.console.store.Sql;
import io.frtm.console.web.Backend;
import io.frtm.console.web.ModelShelf;
import io.frtm.console.web.Server;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.output.RunFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A running console: its database, what feeds it, its pages and its notifications. */
public final class LiveConsole implements AutoCloseable {
  /** A new database sends nothing about alarms that are older than this. */
  private static final Duration NEWS = Duration.ofMinutes(10);

  private static final String NOTIFYING_SINCE = "notifying since";
  private static final Duration RETENTION_INTERVAL = Duration.ofHours(1);

  private final ConsoleSettings settings;
  private final Database database;
  private final List<Thread> threads = new ArrayList<>();
  private final List<Courier> couriers = new CopyOnWriteArrayList<>();
  private Outbox.Subscribers subscribers = Outbox.Subscribers.NONE;
  private @Nullable Server server;

  private LiveConsole(ConsoleSettings settings) {
    this.settings = settings;
    database = Database.open(settings.dataFolder());
  }

  /** Follows a job's topics. It serves at once, and says so while Kafka does not answer. */
  public static LiveConsole ofKafka(
      KafkaFeed.KafkaAccess kafka, Path models, ConsoleSettings settings) {
    return start(
        settings,
        console -> {
          ModelShelf shelf = console.prepareLive(models, kafka.read().timeUnitSeconds());
          KafkaFeed feed =
              new KafkaFeed(kafka, console.database, console.subscribers, settings.log());
          console.serve(kafka.client().getProperty("bootstrap.servers"), shelf, feed::state);
          console.spawn("feed", feed);
          console.spawn("retention", console::keepTidy);
        });
  }

  /** Shows what a job in this process hands to {@link #take}. */
  public static LiveConsole ofJob(String name, Path models, ConsoleSettings settings) {
    return start(
        settings,
        console -> {
          console.serve(
              name, console.prepareLive(models, OptionalDouble.empty()), () -> FeedState.DIRECT);
          console.spawn("retention", console::keepTidy);
        });
  }

  /** Shows a finished run. It is read before this returns, and is never too old to keep. */
  public static LiveConsole ofFolder(Path path, ConsoleSettings settings) {
    RunFolder folder = new RunFolder(path);
    FolderFeed.check(folder);
    return start(
        settings,
        console -> {
          if (console.database.read(sql -> Positions.of(sql, NOTIFYING_SINCE)).isPresent()) {
            throw new InputException(
                settings.dataFolder()
                    + " holds a live console's history, which a run folder would replace; give another --data");
          }
          FolderFeed.read(folder, console.database);
          console.serve(
              String.valueOf(path.toAbsolutePath().normalize().getFileName()),
              new ModelShelf(path.resolve("models"), settings.dataFolder(), OptionalDouble.empty()),
              () -> FeedState.FILES);
        });
  }

  /** Takes records in, in one transaction. */
  public void take(Consumer<Intake> records) {
    database.write(sql -> Intake.run(sql, subscribers, records));
  }

  public int port() {
    return Objects.requireNonNull(server).port();
  }

  public String url() {
    return settings.access().baseUrl(port());
  }

  @Override
  public void close() {
    if (server != null) {
      server.close();
    }
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
    database.close();
  }

  private static LiveConsole start(ConsoleSettings settings, Consumer<LiveConsole> setUp) {
    LiveConsole console = new LiveConsole(settings);
    try {
      setUp.accept(console);
      return console;
    } catch (RuntimeException failure) {
      console.close();
      throw failure;
    }
  }

  private ModelShelf prepareLive(Path models, OptionalDouble unitSeconds) {
    ModelShelf shelf = new ModelShelf(models, settings.dataFolder(), unitSeconds);
    if (shelf.isEmpty()) {
      throw new InputException(models + ": no model is there; give the --model of the job");
    }
    Map<String, Set<Outbox.LetterKind>> kinds = new HashMap<>();
    settings.receivers().forEach(receiver -> kinds.put(receiver.key(), receiver.kinds()));
    database.write(
        sql -> {
          long since =
              Positions.of(sql, NOTIFYING_SINCE)
                  .orElse(System.currentTimeMillis() - NEWS.toMillis());
          Positions.set(sql, NOTIFYING_SINCE, since);
          subscribers = new Outbox.Subscribers(kinds, since);
        });
    Map<String, Long> orphans = new HashMap<>(database.read(Outbox::waiting));
    orphans.keySet().removeAll(kinds.keySet());
    if (!orphans.isEmpty()) {
      long count = orphans.values().stream().mapToLong(Long::longValue).sum();
      settings
          .log()
          .accept(
              "warning: "
                  + Texts.count(count, "notification")
                  + " kept for URLs that are no longer given");
    }
    return shelf;
  }

  private void serve(String name, ModelShelf models, Supplier<FeedState> feed) {
    server =
        Server.start(
            new Backend(name, database, models, feed, couriers, settings.staleAfter()),
            settings.access());
    Set<String> served = new HashSet<>();
    for (Receiver receiver : settings.receivers()) {
      if (served.add(receiver.key())) {
        Courier courier = new Courier(receiver, settings.signer(), url(), database, settings.log());
        couriers.add(courier);
        spawn("courier", courier);
      }
    }
  }

  private void keepTidy() {
    try {
      while (true) {
        try {
          Retention.apply(database, System.currentTimeMillis() - settings.keep().toMillis());
        } catch (Sql.Refusal refusal) {
          settings
              .log()
              .accept("warning: old batches could not be removed: " + refusal.getMessage());
        }
        Thread.sleep(RETENTION_INTERVAL.toMillis());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void spawn(String name, Runnable work) {
    Thread thread = new Thread(work, "frtm-console-" + name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }
}
