package io.frtm.cli.console;

import io.frtm.console.notify.Receiver;
import io.frtm.console.notify.WebhookSigner;
import io.frtm.input.ListFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who is told of alarms. */
final class NotifyOptions {
  @Option(
      names = "--notify",
      paramLabel = "URL",
      description =
          "Post each alarm here. slack+URL, teams+URL and alertmanager+URL speak those services' formats.")
  private @Nullable List<String> urls;

  @Option(
      names = "--notify-file",
      paramLabel = "FILE",
      description = "More such URLs, one to a line, which keeps them out of the process list.")
  private @Nullable Path urlFile;

  @Option(
      names = "--webhook-secret-file",
      paramLabel = "FILE",
      description = "Sign plain webhooks with the secrets in this file, one to a line.")
  private @Nullable Path secretFile;

  List<Receiver> receivers() {
    List<Receiver> receivers =
        parsed(Objects.requireNonNullElse(urls, List.of()), "--notify number ");
    if (urlFile != null) {
      receivers.addAll(parsed(ListFile.read(urlFile), urlFile + ": entry "));
    }
    return receivers;
  }

  WebhookSigner signer() {
    return secretFile == null
        ? WebhookSigner.NONE
        : WebhookSigner.of(ListFile.read(secretFile), secretFile.toString());
  }

  private static List<Receiver> parsed(List<String> given, String where) {
    List<Receiver> receivers = new ArrayList<>();
    given.forEach(url -> receivers.add(Receiver.parse(url, where + (receivers.size() + 1))));
    return receivers;
  }
}
