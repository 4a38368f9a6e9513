package io.frtm.cli.console;

import io.frtm.console.ConsoleSettings;
import io.frtm.console.web.Access;
import io.frtm.console.web.SignIn;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.ListFile;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the console listens, and how people sign in. */
final class AccessOptions {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port of the pages; 0 for any free one.")
  private int port = ConsoleSettings.PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Any but a loopback address needs sign-in.")
  private String host = "127.0.0.1";

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "How people reach the console, for links in notifications.")
  private @Nullable URI publicUrl;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A further host name that the console may be reached by.")
  private @Nullable Set<String> hostNames;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Sign people in against a file that 'htpasswd -B' wrote.")
  private @Nullable Path passwords;

  @Option(
      names = "--user-header",
      paramLabel = "NAME",
      description = "The header in which a proxy names the user that it has signed in.")
  private @Nullable String userHeader;

  @Option(
      names = "--trusted-proxy",
      paramLabel = "ADDRESS",
      description = "An address from which --user-header is believed.")
  private @Nullable Set<InetAddress> proxies;

  Access access() {
    try {
      return new Access(
          InetAddress.getByName(host),
          port,
          publicUrl,
          Objects.requireNonNullElse(hostNames, Set.of()),
          signIn());
    } catch (UnknownHostException failure) {
      throw new InputException("--host: " + Texts.quote(host) + " is not an address", failure);
    }
  }

  private SignIn signIn() {
    if ((userHeader == null) != (proxies == null)) {
      throw new InputException("--user-header and --trusted-proxy go together");
    }
    if (userHeader != null && proxies != null) {
      if (passwords != null) {
        throw new InputException("give either --password-file or --user-header, not both");
      }
      return SignIn.byProxy(userHeader, proxies);
    }
    return passwords == null
        ? SignIn.NONE
        : SignIn.byPassword(ListFile.read(passwords), passwords.toString());
  }
}
