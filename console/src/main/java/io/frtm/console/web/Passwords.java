package io.frtm.console.web;

import at.favre.lib.crypto.bcrypt.BCrypt;
import at.favre.lib.crypto.bcrypt.LongPasswordStrategies;
import io.frtm.core.data.InputException;
import io.javalin.http.Context;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sign-in by HTTP Basic, against bcrypt hashes. */
final class Passwords implements SignIn {
  private static final Pattern LINE =
      Pattern.compile("([^:]+):(\\$2[aby]\\$\\d\\d\\$[./A-Za-z0-9]{53})");
  private static final String SCHEME = "Basic ";
  private static final BCrypt.Verifyer BCRYPT =
      BCrypt.verifyer(
          BCrypt.Version.VERSION_2Y, LongPasswordStrategies.truncate(BCrypt.Version.VERSION_2Y));

  private final Map<String, String> hashes = new HashMap<>();

  /** bcrypt is slow on purpose, and a page asks several times a second. */
  private final Map<String, byte[]> accepted = new ConcurrentHashMap<>();

  Passwords(List<String> lines, String where) {
    for (String line : lines) {
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        throw new InputException(
            "%s: entry %s is not NAME:BCRYPT_HASH; write it with 'htpasswd -B'"
                .formatted(where, lines.indexOf(line) + 1));
      }
      hashes.put(parts.group(1), parts.group(2));
    }
    if (hashes.isEmpty()) {
      throw new InputException(where + " names no user; add one with 'htpasswd -B'");
    }
  }

  @Override
  public Optional<String> userOf(Context request) {
    String[] login = loginOf(Objects.requireNonNullElse(request.header("Authorization"), ""));
    if (login.length == 2 && fits(login[0], login[1].getBytes(StandardCharsets.UTF_8))) {
      return Optional.of(login[0]);
    }
    request.header("WWW-Authenticate", "Basic realm=\"frtm\", charset=\"UTF-8\"");
    throw new UnauthorizedResponse("Sign in to see the console.");
  }

  private boolean fits(String user, byte[] password) {
    if (MessageDigest.isEqual(password, accepted.get(user))) {
      return true;
    }
    // An unknown name takes as long as a wrong password.
    String hash = hashes.getOrDefault(user, hashes.values().iterator().next());
    boolean fits =
        BCRYPT.verify(password, hash.getBytes(StandardCharsets.US_ASCII)).verified
            && hashes.containsKey(user);
    if (fits) {
      accepted.put(user, password);
    }
    return fits;
  }

  private static String[] loginOf(String header) {
    if (!header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return new String[0];
    }
    try {
      byte[] login = Base64.getDecoder().decode(header.substring(SCHEME.length()).strip());
      return new String(login, StandardCharsets.UTF_8).split(":", 2);
    } catch (IllegalArgumentException notBase64) {
      return new String[0];
    }
  }
}
