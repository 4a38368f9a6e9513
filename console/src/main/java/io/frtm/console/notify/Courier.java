package io.frtm.console.notify;

import io.frtm.console.store.Database;
import io.frtm.console.store.Outbox;
import io.frtm.console.store.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Delivers one receiver's letters, each until it is taken, and runs until it is interrupted. */
public final class Courier implements Runnable {
  private static final Duration ANSWER_TIME = Duration.ofSeconds(20);
  private static final long IDLE_MILLIS = 200;
  private static final long FIRST_PAUSE_MILLIS = 500;
  private static final long LONGEST_PAUSE_MILLIS = 15_000;
  private static final long LONGEST_RETRY_AFTER_SECONDS = 3600;

  /** A letter that is refused this often no longer holds up those behind it. */
  private static final int REFUSALS_IN_TURN = 2;

  private static final long POSTPONEMENT_MILLIS = 10_000;

  private final Receiver receiver;
  private final Dialect dialect;
  private final Database database;
  private final Consumer<String> log;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(ProxySelector.getDefault())
          .connectTimeout(ANSWER_TIME)
          .build();
  private volatile @Nullable String problem;
  private int failures;

  /** Links in messages begin with {@code baseUrl}. */
  public Courier(
      Receiver receiver,
      WebhookSigner signer,
      String baseUrl,
      Database database,
      Consumer<String> log) {
    this.receiver = receiver;
    this.database = database;
    this.log = log;
    Links links = new Links(baseUrl);
    dialect =
        switch (receiver.service) {
          case WEBHOOK -> new WebhookDialect(links, signer);
          case SLACK, TEAMS -> new ChatDialect(receiver.service, links);
          case ALERTMANAGER -> new AlertmanagerDialect(links, database);
        };
  }

  public Receiver receiver() {
    return receiver;
  }

  /** Why the last attempt failed; null if it did not. */
  public @Nullable String problem() {
    return problem;
  }

  @Override
  public void run() {
    try {
      while (true) {
        Thread.sleep(attempt());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the milliseconds until the next. An exception's text could quote the URL. */
  private long attempt() throws InterruptedException {
    try {
      long now = System.currentTimeMillis();
      List<Outbox.Letter> due =
          database.read(sql -> Outbox.due(sql, receiver.key(), now, dialect.lettersAtOnce()));
      Optional<Dialect.Post> post = dialect.next(due, now);
      return post.isPresent() ? send(post.get()) : IDLE_MILLIS;
    } catch (HttpTimeoutException late) {
      return fail("it does not answer in time");
    } catch (SSLException untrusted) {
      return fail("the TLS connection failed; check its certificate");
    } catch (IOException unreachable) {
      return fail("it cannot be reached");
    } catch (Sql.Refusal refusal) {
      return fail("the console's database refused: " + refusal.getMessage());
    } catch (RuntimeException fault) {
      return fail("a fault in frtm, " + fault.getClass().getName());
    }
  }

  private long send(Dialect.Post post) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(receiver.uri)
            .timeout(ANSWER_TIME)
            .header("Content-Type", "application/json")
            .header("User-Agent", "frtm")
            .POST(HttpRequest.BodyPublishers.ofString(post.body()));
    post.headers().forEach(request::header);
    if (receiver.authorization != null) {
      request.header("Authorization", receiver.authorization);
    }
    // The time-out ends with the headers, so a body that never ends is not waited for.
    HttpResponse<InputStream> answer =
        http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    answer.body().close();
    if (answer.statusCode() / 100 != 2) {
      return refused(post, answer);
    }
    if (!post.letters().isEmpty()) {
      database.write(sql -> Outbox.delivered(sql, post.letters()));
    }
    dialect.delivered(post, System.currentTimeMillis());
    if (problem != null) {
      log.accept(receiver + " takes notifications again.");
    }
    problem = null;
    failures = 0;
    return 0;
  }

  /** A receiver that is away or overloaded has nothing against the letter, which keeps its turn. */
  private long refused(Dialect.Post post, HttpResponse<?> answer) {
    int status = answer.statusCode();
    if (status != 429 && status < 502) {
      boolean often =
          post.letters().stream().anyMatch(letter -> letter.refusals() >= REFUSALS_IN_TURN);
      long until = often ? System.currentTimeMillis() + POSTPONEMENT_MILLIS : 0;
      database.write(sql -> Outbox.refused(sql, post.letters(), until));
    }
    long askedSeconds =
        answer
            .headers()
            .firstValue("Retry-After")
            .filter(value -> value.matches("\\d{1,9}"))
            .map(Long::parseLong)
            .orElse(0L);
    return Math.max(
        fail("it answers with status " + status),
        1000 * Math.min(askedSeconds, LONGEST_RETRY_AFTER_SECONDS));
  }

  private long fail(String cause) {
    if (!cause.equals(problem)) {
      log.accept("warning: notifications wait for " + receiver + ": " + cause);
    }
    problem = cause;
    long pause = Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(failures++, 10));
    return ThreadLocalRandom.current().nextLong(pause / 2, pause);
  }
}
