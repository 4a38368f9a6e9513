package io.frtm.console;

import io.frtm.console.notify.Receiver;
import io.frtm.console.notify.WebhookSigner;
import io.frtm.console.web.Access;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a console is told, apart from where its records come from.
 *
 * @param dataFolder for the database and the copies of models
 * @param keep how long a batch is kept after its last record
 * @param staleAfter the least time without a score after which a batch is shown as not watched
 * @param log takes a line for the person who runs the console
 */
public record ConsoleSettings(
    Path dataFolder,
    Access access,
    List<Receiver> receivers,
    WebhookSigner signer,
    Duration keep,
    Duration staleAfter,
    Consumer<String> log) {
  public static final int PORT = 8650;
  public static final Duration KEEP = Duration.ofDays(90);
  public static final Duration STALE_AFTER = Duration.ofSeconds(30);

  /** For this machine alone, and without notifications. */
  public static ConsoleSettings local(Path dataFolder, int port, Consumer<String> log) {
    return new ConsoleSettings(
        dataFolder, Access.local(port), List.of(), WebhookSigner.NONE, KEEP, STALE_AFTER, log);
  }

  public ConsoleSettings notifying(List<Receiver> others, WebhookSigner otherSigner) {
    return new ConsoleSettings(dataFolder, access, others, otherSigner, keep, staleAfter, log);
  }
}
