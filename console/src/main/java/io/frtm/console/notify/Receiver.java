package io.frtm.console.notify;

import io.frtm.console.store.Outbox;
import io.frtm.core.data.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where notifications go. Its URL is a secret, so only its service and host are ever shown. */
public final class Receiver {
  /** The services, each with what it is told of. */
  enum Service {
    WEBHOOK("Webhook", Outbox.LetterKind.RAISED, Outbox.LetterKind.SHELVED),
    SLACK("Slack", Outbox.LetterKind.RAISED, Outbox.LetterKind.NOTICE),
    TEAMS("Teams", Outbox.LetterKind.RAISED, Outbox.LetterKind.NOTICE),
    ALERTMANAGER(
        "Alertmanager",
        Outbox.LetterKind.RAISED,
        Outbox.LetterKind.SHELVED,
        Outbox.LetterKind.ENDED);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Outbox.LetterKind> kinds;

    Service(String title, Outbox.LetterKind... kinds) {
      this.title = title;
      this.kinds = Set.of(kinds);
    }
  }

  private static final Pattern FORM =
      Pattern.compile("(?i)(?:(slack|teams|alertmanager)\\+)?(https?://)(?:([^/?#]*)@)?(.*)");
  private static final String ALERTS_PATH = "/api/v2/alerts";

  final Service service;
  final URI uri;

  /** The header for a user and password that the URL had. */
  final @Nullable String authorization;

  private final String key;

  private Receiver(Service service, URI uri, @Nullable String login, String given) {
    this.service = service;
    this.uri = uri;
    authorization =
        login == null
            ? null
            : "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
    key = UUID.nameUUIDFromBytes(given.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** An error names the URL by {@code where} it was given, since it must not quote it. */
  public static Receiver parse(String given, String where) {
    Matcher parts = FORM.matcher(given);
    try {
      if (parts.matches()) {
        Service service =
            parts.group(1) == null
                ? Service.WEBHOOK
                : Service.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
        URI uri = new URI(parts.group(2) + parts.group(4));
        String login =
            parts.group(3) == null ? null : new URI("//" + parts.group(3) + "@host").getUserInfo();
        if (uri.getHost() != null && uri.getPort() <= 0xffff) {
          return new Receiver(
              service, service == Service.ALERTMANAGER ? alertsOf(uri) : uri, login, given);
        }
      }
    } catch (URISyntaxException quotesTheSecret) {
      throw new InputException(where + " has a character that a URL must have as %XX");
    }
    throw new InputException(
        where
            + " is not a URL of the form [slack+|teams+|alertmanager+]http[s]://HOST[:PORT]/PATH");
  }

  /** What its letters are kept under. */
  public String key() {
    return key;
  }

  public Set<Outbox.LetterKind> kinds() {
    return service.kinds;
  }

  @Override
  public String toString() {
    return service.title + " at " + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
  }

  private static URI alertsOf(URI base) throws URISyntaxException {
    String path = base.getRawPath().replaceFirst("/+$", "");
    return new URI(
        base.getScheme()
            + "://"
            + base.getRawAuthority()
            + (path.endsWith(ALERTS_PATH) ? path : path + ALERTS_PATH)
            + (base.getRawQuery() == null ? "" : "?" + base.getRawQuery()));
  }
}
