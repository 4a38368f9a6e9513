package io.frtm.console.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stands before every route: against other sites' requests, DNS rebinding, and strangers. */
final class Guard {
  static final String HEALTH_PATH = "/healthz";

  private static final String USER = "frtm.user";
  private static final Pattern IP_LITERAL =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");
  private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self';"
              + " frame-ancestors 'none'",
          "X-Frame-Options",
          "DENY",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final Access access;
  private final Set<String> names = new HashSet<>(Set.of("localhost"));

  Guard(Access access) {
    this.access = access;
    access.hostNames().forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
    if (access.publicUrl() != null) {
      names.add(access.publicUrl().getHost().toLowerCase(Locale.ROOT));
    }
  }

  /** Who has signed in; null where people do not. */
  static @Nullable String userOf(Context request) {
    return request.attribute(USER);
  }

  void check(Context request) {
    HEADERS.forEach(request::header);
    String host = Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
    String name = host.replaceFirst(":\\d*$", "");
    // A foreign page that has rebound its name to this address still sends that name.
    if (!names.contains(name) && !IP_LITERAL.matcher(name).matches()) {
      throw new ForbiddenResponse(
          "The console does not go by this host name. Start it with --public-url or --allow-host.");
    }
    if (!READING.contains(request.method().name()) && !isOwn(request, host)) {
      throw new ForbiddenResponse("Another site may not change anything here.");
    }
    if (!request.path().equals(HEALTH_PATH)) {
      access.signIn().userOf(request).ifPresent(user -> request.attribute(USER, user));
    }
  }

  /** A request with neither header does not come from a browser. */
  private boolean isOwn(Context request, String host) {
    String site = request.header("Sec-Fetch-Site");
    if (site != null) {
      return site.equals("same-origin") || site.equals("none");
    }
    String origin = request.header("Origin");
    return origin == null
        || origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)
        || (access.publicUrl() != null && origin.equalsIgnoreCase(access.baseUrl(0)));
  }
}
