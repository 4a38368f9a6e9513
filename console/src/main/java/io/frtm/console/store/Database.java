package io.frtm.console.store;

import io.frtm.console.view.Assets;
import io.frtm.core.data.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** The console's SQLite file. One transaction writes at a time, and readers never wait for it. */
public final class Database implements AutoCloseable {
  public static final String FILE_NAME = "console.db";

  /** Version n is reached by running schema-n.sql on version n - 1. */
  static final int SCHEMA_VERSION = 1;

  /** "frtm" in ASCII, which tells our files from other programs'. */
  private static final int APPLICATION_ID = 0x6672746d;

  private static final int WRITER_CACHE_KIB = 65_536;
  private static final int BUSY_MILLIS = 10_000;

  private final Path file;
  private final FileChannel claim;
  private final Lock writing = new ReentrantLock(true);
  private final Queue<Sql> readers = new ConcurrentLinkedQueue<>();
  private final AtomicLong commits = new AtomicLong();
  private @Nullable Sql writer;

  private Database(Path file, FileChannel claim) {
    this.file = file;
    this.claim = claim;
  }

  /** Opens the folder's database, creating it or bringing its schema up to date. */
  public static Database open(Path folder) {
    Database database = new Database(folder.resolve(FILE_NAME), claim(folder));
    try {
      database.write(database::migrate);
      return database;
    } catch (Sql.Refusal failure) {
      database.close();
      throw new InputException(
          database.file + " is not a usable database: " + failure.getMessage(), failure);
    } catch (InputException failure) {
      database.close();
      throw failure;
    }
  }

  /** Copies the database as it is at one moment, also while a console is using it. */
  public static void backUp(Path folder, Path target) {
    Path file = folder.resolve(FILE_NAME);
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + ": no such file; --data names the console's folder");
    }
    if (Files.exists(target)) {
      throw new InputException(target + " exists, and a backup replaces nothing");
    }
    try (Sql sql = new Sql(new SQLiteConfig().createConnection(url(file)))) {
      sql.update("VACUUM INTO ?", target.toAbsolutePath().toString());
    } catch (SQLException | Sql.Refusal failure) {
      throw new InputException(target + " cannot be written: " + failure.getMessage(), failure);
    }
  }

  /** Runs one transaction, which is on the disk when this returns. */
  public void write(Consumer<Sql> work) {
    writing.lock();
    try {
      Sql sql = writer == null ? connect(true) : writer;
      writer = null;
      inTransaction(
          sql,
          same -> {
            work.accept(same);
            return true;
          });
      writer = sql;
      commits.incrementAndGet();
    } finally {
      writing.unlock();
    }
  }

  /** Runs queries on one state of the database. */
  public <T> T read(Function<Sql, T> work) {
    Sql sql = Objects.requireNonNullElseGet(readers.poll(), () -> connect(false));
    T result = inTransaction(sql, work);
    readers.add(sql);
    return result;
  }

  /** Grows whenever something may have changed. */
  public long commits() {
    return commits.get();
  }

  @Override
  public void close() {
    readers.forEach(Sql::close);
    if (writer != null) {
      writer.close();
    }
    try {
      claim.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** After a failure SQLite may or may not have rolled back, so the connection is given up. */
  private static <T> T inTransaction(Sql sql, Function<Sql, T> work) {
    boolean committed = false;
    try {
      T result = work.apply(sql);
      sql.commit();
      committed = true;
      return result;
    } finally {
      if (!committed) {
        sql.close();
      }
    }
  }

  private void migrate(Sql sql) {
    boolean empty = sql.number("SELECT count(*) FROM sqlite_schema") == 0;
    if (!empty && sql.number("PRAGMA application_id") != APPLICATION_ID) {
      throw new InputException(file + " belongs to another program; give another --data");
    }
    long version = sql.number("PRAGMA user_version");
    if (version > SCHEMA_VERSION) {
      throw new InputException(
          "%s has schema %s, and this release reads up to %s; use the release that wrote it"
              .formatted(file, version, SCHEMA_VERSION));
    }
    while (++version <= SCHEMA_VERSION) {
      sql.script(Assets.text("store/schema-" + version + ".sql"));
      sql.script("PRAGMA user_version = " + version);
      sql.script("PRAGMA application_id = " + APPLICATION_ID);
    }
  }

  private Sql connect(boolean writes) {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    if (writes) {
      config.setJournalMode(SQLiteConfig.JournalMode.WAL);
      config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
      config.setCacheSize(-WRITER_CACHE_KIB);
    }
    try {
      Connection connection = config.createConnection(url(file));
      connection.setAutoCommit(false);
      return new Sql(connection);
    } catch (SQLException failure) {
      throw new Sql.Refusal(failure);
    }
  }

  private static String url(Path file) {
    return "jdbc:sqlite:" + file.toAbsolutePath().toUri();
  }

  /** Two consoles on one database would send each notification twice. */
  private static FileChannel claim(Path folder) {
    try {
      Files.createDirectories(folder);
      FileChannel channel =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (locks(channel)) {
        return channel;
      }
      channel.close();
    } catch (IOException failure) {
      throw new InputException(
          "%s cannot be written (%s); --data names another folder".formatted(folder, failure),
          failure);
    }
    throw new InputException("another console is using " + folder + "; give another --data");
  }

  private static boolean locks(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      return false;
    }
  }
}
