package io.frtm.console.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says who is behind a request. */
public interface SignIn {
  /** Asks for nothing, which is allowed on a loopback address alone. */
  SignIn NONE = request -> Optional.empty();

  /** The user; empty if people do not sign in. Throws the refusal if they must, and did not. */
  Optional<String> userOf(Context request);

  /** HTTP Basic, against the lines of a file that {@code htpasswd -B} wrote. */
  static SignIn byPassword(List<String> lines, String where) {
    return new Passwords(lines, where);
  }

  /** Believes a header that names the user, but only from the proxies' own addresses. */
  static SignIn byProxy(String header, Set<InetAddress> proxies) {
    return request -> {
      String user = request.header(header);
      if (!proxies.contains(peerOf(request))) {
        throw new ForbiddenResponse("Open the console through the proxy that signs people in.");
      }
      if (user == null || user.isBlank()) {
        throw new UnauthorizedResponse("The proxy named no user.");
      }
      return Optional.of(user.strip());
    };
  }

  private static InetAddress peerOf(Context request) {
    try {
      return InetAddress.getByName(request.req().getRemoteAddr());
    } catch (UnknownHostException notForAnAddress) {
      throw new IllegalStateException(notForAnAddress);
    }
  }
}
