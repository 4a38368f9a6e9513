package io.frtm.console.notify;

import io.frtm.console.store.Outbox;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the letters that wait for one receiver into the requests that its service takes. */
interface Dialect {
  /** One request, and the letters that it delivers. */
  record Post(List<Outbox.Letter> letters, String body, Map<String, String> headers) {}

  /** The most letters that {@link #next} wants to see. */
  int lettersAtOnce();

  /** What to send now, if anything. Letters are oldest first, and there may be none. */
  Optional<Post> next(List<Outbox.Letter> due, long now);

  default void delivered(Post post, long now) {}
}
