package io.frtm.console.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.Outbox;
import io.frtm.console.view.Json;
import io.frtm.core.data.Texts;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A message for each alarm in Slack or Teams, and in a flood one message a minute for them all. */
final class ChatDialect implements Dialect {
  /** ISA-18.2: a flood starts above 10 alarms in 10 minutes, and ends below 5. */
  private static final long WINDOW_MILLIS = Duration.ofMinutes(10).toMillis();

  private static final int FLOOD_STARTS_ABOVE = 10;
  private static final int FLOOD_ENDS_BELOW = 5;
  private static final long SUMMARY_MILLIS = Duration.ofMinutes(1).toMillis();

  /** Slack takes one message a second. */
  private static final long MESSAGE_MILLIS = 1000;

  private static final int MOST_LISTED = 10;
  private static final int MOST_SUMMED_UP = 10_000;

  private final Receiver.Service service;
  private final Links links;
  private final Deque<Long> recent = new ArrayDeque<>();
  private boolean flood;
  private long messageAt;
  private long summaryAt;

  ChatDialect(Receiver.Service service, Links links) {
    this.service = service;
    this.links = links;
  }

  @Override
  public int lettersAtOnce() {
    return MOST_SUMMED_UP;
  }

  @Override
  public Optional<Post> next(List<Outbox.Letter> due, long now) {
    recent.removeIf(at -> now - at > WINDOW_MILLIS);
    int count = recent.size() + due.size();
    flood = flood ? count >= FLOOD_ENDS_BELOW : count > FLOOD_STARTS_ABOVE;
    if (due.isEmpty()
        || now - messageAt < MESSAGE_MILLIS
        || (flood && now - summaryAt < SUMMARY_MILLIS)) {
      return Optional.empty();
    }
    if (!flood || due.size() == 1) {
      Outbox.Letter letter = due.get(0);
      String body = body(List.of(Headline.of(letter)), "Open in frtm", links.to(letter.run()));
      return Optional.of(new Post(List.of(letter), body, Map.of()));
    }
    List<String> lines = new ArrayList<>();
    lines.add("Alarm flood: " + Texts.count(due.size(), "alarm") + " since the last message");
    due.stream().limit(MOST_LISTED).map(Headline::of).forEach(lines::add);
    if (due.size() > MOST_LISTED) {
      lines.add("and " + (due.size() - MOST_LISTED) + " more");
    }
    return Optional.of(new Post(due, body(lines, "Open the alarms", links.toAlarms()), Map.of()));
  }

  @Override
  public void delivered(Post post, long now) {
    post.letters().stream().limit(FLOOD_STARTS_ABOVE + 1).forEach(letter -> recent.add(now));
    messageAt = now;
    summaryAt = flood ? now : summaryAt;
  }

  private String body(List<String> lines, String label, String link) {
    return (service == Receiver.Service.SLACK
            ? slack(lines, label, link)
            : teams(lines, label, link))
        .toString();
  }

  /** People see the blocks, where plant text is plain. The text is for their notifications. */
  private static JsonNode slack(List<String> lines, String label, String link) {
    String anchor = "<" + escaped(link) + "|" + label + ">";
    ObjectNode message =
        Json.object()
            .put("text", escaped(String.join("\n", lines)) + "\n" + anchor)
            .put("unfurl_links", false);
    ArrayNode blocks = message.putArray("blocks");
    for (String line : lines) {
      section(blocks).put("type", "plain_text").put("text", escaped(line)).put("emoji", false);
    }
    section(blocks).put("type", "mrkdwn").put("text", anchor);
    return message;
  }

  private static ObjectNode section(ArrayNode blocks) {
    return blocks.addObject().put("type", "section").putObject("text");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** A TextBlock would read plant text as Markdown; a TextRun does not. */
  private static JsonNode teams(List<String> lines, String label, String link) {
    ObjectNode message = Json.object().put("type", "message");
    ObjectNode card =
        message
            .putArray("attachments")
            .addObject()
            .put("contentType", "application/vnd.microsoft.card.adaptive")
            .putObject("content")
            .put("type", "AdaptiveCard")
            .put("version", "1.2");
    ArrayNode body = card.putArray("body");
    for (String line : lines) {
      ArrayNode runs = body.addObject().put("type", "RichTextBlock").putArray("inlines");
      runs.addObject().put("type", "TextRun").put("text", line);
    }
    card.putArray("actions")
        .addObject()
        .put("type", "Action.OpenUrl")
        .put("title", label)
        .put("url", link);
    return message;
  }
}
