package io.frtm.console.notify;

import io.frtm.console.store.Outbox;
import io.frtm.console.view.Json;
import java.util.List;
import java.util.Optional;

/** Each {@code alarm_raised} as the job wrote it, with a link and the alarm in words. */
record WebhookDialect(Links links, WebhookSigner signer) implements Dialect {
  @Override
  public int lettersAtOnce() {
    return 1;
  }

  @Override
  public Optional<Post> next(List<Outbox.Letter> due, long now) {
    return due.stream().findFirst().map(letter -> post(letter, now));
  }

  private Post post(Outbox.Letter letter, long now) {
    String body =
        Json.parseObject(letter.record())
            .put("summary", Headline.of(letter))
            .put("link", links.to(letter.run()))
            .toString();
    return new Post(List.of(letter), body, signer.headers(letter.eventId(), now / 1000, body));
  }
}
