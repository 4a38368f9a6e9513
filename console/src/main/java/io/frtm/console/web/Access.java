package io.frtm.console.web;

import io.frtm.core.data.InputException;
import java.net.InetAddress;
import java.net.URI;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the console listens, and whom it serves.
 *
 * @param port 0 for any free one
 * @param publicUrl how people reach it, if not at its own address
 * @param hostNames names that it may be reached by, beside that of {@code publicUrl}
 */
public record Access(
    InetAddress address, int port, @Nullable URI publicUrl, Set<String> hostNames, SignIn signIn) {
  public Access {
    if (port < 0 || port > 0xffff) {
      throw new InputException("--port must be from 0 to 65535");
    }
    if (!address.isLoopbackAddress() && signIn.equals(SignIn.NONE)) {
      throw new InputException(
          "on %s the console is open to the network, so people must sign in: give --password-file, or --user-header and --trusted-proxy"
              .formatted(address.getHostAddress()));
    }
    if (publicUrl != null
        && !(publicUrl.getHost() != null && publicUrl.toString().matches("https?://[^/?#@]+/?"))) {
      throw new InputException(
          "--public-url must be of the form http[s]://HOST[:PORT], with no path");
    }
  }

  /** For this machine alone. */
  public static Access local(int port) {
    return new Access(InetAddress.getLoopbackAddress(), port, null, Set.of(), SignIn.NONE);
  }

  /** The start of every link, with no slash at the end. */
  public String baseUrl(int boundPort) {
    if (publicUrl != null) {
      return publicUrl.toString().replaceFirst("/$", "");
    }
    String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + boundPort;
  }
}
