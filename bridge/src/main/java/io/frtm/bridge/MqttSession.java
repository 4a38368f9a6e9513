package io.frtm.bridge;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttClientDisconnectedContext;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/**
 * One connection to the broker, within a session that outlasts it. Each connection has a client of
 * its own, so that an acknowledgement can never reach a later one, where its number means another
 * message.
 */
final class MqttSession implements AutoCloseable {
  private static final int KEEP_ALIVE_SECONDS = 20;
  private static final int ANSWER_SECONDS = 30;

  /** The broker could not be reached, or went away; it is worth trying again. */
  static final class Interrupted extends Exception {
    private static final long serialVersionUID = 1L;

    Interrupted(Throwable cause) {
      super(describe(cause), cause);
    }
  }

  private final MqttAddress address;
  private final Mqtt3AsyncClient client;
  private final CompletableFuture<Throwable> lost = new CompletableFuture<>();

  MqttSession(MqttAddress address, MqttSecrets secrets, String clientId) {
    this.address = address;
    Mqtt3ClientBuilder builder =
        Mqtt3Client.builder()
            .identifier(clientId)
            .serverHost(address.host())
            .serverPort(address.port())
            .addDisconnectedListener(this::onDisconnected);
    builder = address.tls() ? builder.sslConfig(secrets.tls()) : builder;
    Mqtt3SimpleAuth login = secrets.login();
    client = (login == null ? builder : builder.simpleAuth(login)).buildAsync();
  }

  /**
   * Connects and subscribes. Messages go to {@code messages}, which must acknowledge each.
   *
   * @return whether the broker still had the session
   * @throws InputException if the broker refuses the login or a filter, or is not trusted
   */
  boolean open(Iterable<String> filters, Consumer<Mqtt3Publish> messages, Executor executor)
      throws Interrupted, InterruptedException {
    // Before connecting, since what the session has kept comes at once.
    client.publishes(MqttGlobalPublishFilter.ALL, messages, executor, true);
    boolean resumed =
        await(client.connectWith().cleanSession(false).keepAlive(KEEP_ALIVE_SECONDS).send(), "")
            .isSessionPresent();
    for (String filter : filters) {
      await(client.subscribeWith().topicFilter(filter).qos(MqttQos.AT_LEAST_ONCE).send(), filter);
    }
    return resumed;
  }

  /** Completes with the cause when the connection ends. */
  CompletableFuture<Throwable> lost() {
    return lost;
  }

  void publish(String topic, byte[] payload) {
    var unused = client.publishWith().topic(topic).payload(payload).send();
  }

  @Override
  public void close() {
    // What has not been acknowledged stays with the broker, whether or not this goes well.
    client.disconnect().orTimeout(5, TimeUnit.SECONDS).exceptionally(gone -> null).join();
  }

  static String describe(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
  }

  private void onDisconnected(MqttClientDisconnectedContext context) {
    lost.complete(context.getCause());
  }

  private <T> T await(CompletableFuture<T> answer, String filter)
      throws Interrupted, InterruptedException {
    try {
      // A request that is open when the connection ends would wait for the session to return.
      CompletableFuture.anyOf(answer, lost).get(ANSWER_SECONDS, TimeUnit.SECONDS);
      if (answer.isDone()) {
        return answer.get();
      }
      throw classified(lost.get(), filter);
    } catch (ExecutionException failure) {
      throw classified(failure, filter);
    } catch (TimeoutException silence) {
      throw new Interrupted(silence);
    }
  }

  private Interrupted classified(Throwable failure, String filter) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Mqtt3SubAckException) {
        throw new InputException(
            address + " refused the subscription to " + Texts.quote(filter), failure);
      }
      if (cause instanceof Mqtt3ConnAckException refusal
          && refusal.getMqttMessage().getReturnCode()
              != Mqtt3ConnAckReturnCode.SERVER_UNAVAILABLE) {
        throw new InputException(
            "%s refused the connection (%s); check the username and password in --mqtt-properties"
                .formatted(address, refusal.getMqttMessage().getReturnCode()),
            failure);
      }
      if (cause instanceof SSLException && !describe(cause).contains("timed out")) {
        throw new InputException(
            "no TLS connection to %s: %s; check ca_file and keystore in --mqtt-properties"
                .formatted(address, describe(cause)),
            failure);
      }
    }
    return new Interrupted(failure);
  }
}
