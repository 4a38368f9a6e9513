package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.flink.Locations;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/**
 * The brokers and the client properties. The properties may hold secrets, so they go to Kafka's
 * clients only, and never into Flink's configuration, which its log and web UI show.
 */
public final class KafkaConnection {
  private static final int ANSWER_MILLIS = 15_000;
  private static final Pattern ADDRESSES =
      Pattern.compile("[^,\\s]+:\\d{1,5}(, ?[^,\\s]+:\\d{1,5})*");

  private static final String PROVIDERS = AbstractConfig.CONFIG_PROVIDERS_CONFIG;
  private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

  private final String brokers;
  private final Properties properties = new Properties();

  /** The brokers did not answer, which says nothing against the options themselves. */
  public static final class Unreachable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreachable(String brokers) {
      super(
          "no answer from Kafka at "
              + brokers
              + "; check the address and, for TLS or SASL, --kafka-properties");
    }
  }

  /** Reads {@code propertiesFile}, a path or URI, if there is one. */
  public KafkaConnection(String brokers, @Nullable String propertiesFile) {
    if (!ADDRESSES.matcher(brokers).matches()) {
      throw new InputException("--kafka: expected HOST:PORT, not " + Texts.quote(brokers));
    }
    this.brokers = brokers;
    if (propertiesFile != null) {
      String text = new String(Locations.read(propertiesFile), StandardCharsets.UTF_8);
      try {
        properties.load(new StringReader(text.replaceFirst("^\ufeff", "")));
      } catch (IOException | IllegalArgumentException failure) {
        throw new InputException(propertiesFile + ": not a Java properties file", failure);
      }
      requireValidLogin(propertiesFile);
    }
    properties.setProperty(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, brokers);
  }

  /**
   * Kafka calls a token endpoint only if a system property lists it. That guards a shared JVM
   * against its tenants' settings, so this is only for a process that is the user's own.
   */
  public void allowTokenEndpoint() {
    String endpoint = properties.getProperty(SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL);
    if (endpoint != null && System.getProperty(ALLOWED_URLS) == null) {
      System.setProperty(ALLOWED_URLS, endpoint.strip());
    }
  }

  /** A copy of the properties, on top of the given defaults. */
  public Properties properties(Map<String, String> defaults) {
    Properties all = new Properties();
    all.putAll(defaults);
    all.putAll(properties);
    return all;
  }

  /** Creates those of the topics that do not exist, with the broker's defaults. */
  public void ensureTopics(List<String> topics, Consumer<String> notes)
      throws Unreachable, InterruptedException {
    Admin admin;
    try {
      admin = Admin.create(properties(Map.of()));
    } catch (KafkaException failure) {
      Throwable cause = failure;
      while (cause.getCause() != null && !(cause instanceof ConfigException)) {
        cause = cause.getCause();
      }
      if (String.valueOf(cause.getMessage()).contains("No resolvable bootstrap")) {
        throw new Unreachable(brokers);
      }
      throw new InputException("cannot use the Kafka settings: " + cause.getMessage(), failure);
    }
    try {
      for (String topic : topics) {
        if (!exists(admin, topic)) {
          create(admin, topic);
          notes.accept("note: created the topic " + topic + " with the broker's defaults");
        }
      }
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private boolean exists(Admin admin, String topic) throws Unreachable, InterruptedException {
    try {
      admin
          .describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(ANSWER_MILLIS))
          .allTopicNames()
          .get();
      return true;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof UnknownTopicOrPartitionException) {
        return false;
      }
      if (failure.getCause() instanceof TimeoutException) {
        throw new Unreachable(brokers);
      }
      throw refused("use", topic, failure);
    }
  }

  private void create(Admin admin, String topic) throws InterruptedException {
    try {
      admin
          .createTopics(List.of(new NewTopic(topic, Optional.empty(), Optional.empty())))
          .all()
          .get();
    } catch (ExecutionException failure) {
      if (!(failure.getCause() instanceof TopicExistsException)) {
        throw refused("create", topic, failure);
      }
    }
  }

  private InputException refused(String verb, String topic, ExecutionException failure) {
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    return new InputException(
        "cannot %s the topic %s at %s: %s"
            .formatted(verb, Texts.quote(topic), brokers, cause.getMessage()),
        failure);
  }

  /** The login line, with what {@code config.providers} can fill in on this machine. */
  private @Nullable String resolvedLogin() {
    try {
      Object login =
          new AbstractConfig(new ConfigDef(), properties, false)
              .originals()
              .get(SaslConfigs.SASL_JAAS_CONFIG);
      return login == null ? null : login.toString();
    } catch (KafkaException notHere) {
      return properties.getProperty(SaslConfigs.SASL_JAAS_CONFIG);
    }
  }

  /** Kafka's own complaint about a login line quotes the line's words, the password among them. */
  private void requireValidLogin(String file) {
    String login = resolvedLogin();
    // What is left unresolved may be in a file that only the cluster has.
    if (login == null || (login.contains("${") && properties.containsKey(PROVIDERS))) {
      return;
    }
    try {
      JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(login)));
    } catch (IllegalArgumentException | KafkaException quotesTheSecret) {
      throw new InputException(
          file
              + ": sasl.jaas.config is not valid; expected"
              + " MODULE required username=\"...\" password=\"...\";");
    }
  }
}
