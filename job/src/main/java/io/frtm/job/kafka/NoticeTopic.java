package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Notice;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.datastream.DataStream;

/** The topic of notices. A job that may not have it goes on without. */
public final class NoticeTopic {
  private static final String USUAL = "frtm.notices";
  private static final String NONE = "none";

  private final DataStream<Notice> notices;
  private final KafkaConnection connection;
  private final LiveOptions options;

  NoticeTopic(DataStream<Notice> notices, KafkaConnection connection, LiveOptions options) {
    this.notices = notices;
    this.connection = connection;
    this.options = options;
  }

  static String name(LiveOptions options) {
    return Objects.requireNonNullElse(options.noticesTopic, USUAL);
  }

  /**
   * Creates the topic if need be, and adds its sink to the job.
   *
   * @param reachable whether the brokers answer from here. If not, only a named topic is relied on.
   */
  public void attach(boolean reachable, Consumer<String> notes) throws InterruptedException {
    String topic = name(options);
    String obstacle = null;
    if (!topic.equals(NONE) && reachable) {
      try {
        connection.ensureTopics(List.of(topic), notes);
      } catch (InputException | KafkaConnection.Unreachable refused) {
        obstacle = refused.getMessage();
      }
    } else if (options.noticesTopic == null) {
      obstacle =
          "the topic " + topic + " cannot be checked from here; name it with --notices-topic";
    }
    if (obstacle != null) {
      notes.accept("warning: a stale model will show only in the log and the metrics: " + obstacle);
    }
    new TopicSinks(connection, options)
        .attachNotices(notices, topic, obstacle == null && !topic.equals(NONE));
  }
}
