package io.frtm.job.kafka.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.monitor.Await;
import io.frtm.cli.monitor.Broker;
import io.frtm.job.kafka.KafkaConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;

class GroupLeaseTest {
  @Test
  void aMemberThatIsNeverClosedDoesNotKeepTheNextJobOut() throws Exception {
    KafkaConnection kafka = new KafkaConnection(Broker.shared().address, null);
    kafka.ensureTopics(List.of("leased"), note -> {});
    Properties client = kafka.properties(Map.of());
    Properties properties =
        new GroupLease(client, "abandoned", "leased", "first").memberProperties();
    try (KafkaConsumer<byte[], byte[]> member =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      member.subscribe(List.of("leased"));
      Await.until(
          "the lease",
          () -> member.poll(Duration.ofMillis(100)).isEmpty() && !member.assignment().isEmpty());
      List<String> warnings = new ArrayList<>();
      new GroupLease(client, "abandoned", "leased", "second").requireFree(warnings::add);
      assertThat(warnings).isEmpty();
    }
  }
}
